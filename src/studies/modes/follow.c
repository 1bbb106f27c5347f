// SPDX-License-Identifier: GPL-3.0-or-later
// Weak damping is switched on at once. Strong damping comes in steps of sqrt(nu), each on a coarse
// domain of its own.
#include "studies/modes/follow.h"

#include <stdlib.h>

#include "base/progress.h"
#include "discretisation/adapt.h"
#include "models/common/demand.h"

static const double STRIDE = 0.08; // the most that one step moves a frequency, relative to it
static const double ROUGH_DOMAIN = 1e-4, ROUGH_SHAPE = 1e-2; // the tolerances of such steps
static const double ORDINARY_ROUNDING = 1e-11;
static const double UNKNOWNS_PER_STEP = 2000; // of the limit on unknowns, for one step of one mode

// Order m has no wavenumber below m over the greatest radius.
int rayl_modes_highest_order(const rayl_geometry *geometry, double wavenumber) {
  RAYL_SCRATCH(scratch);
  const rayl_wall *const *walls = NULL;
  const int count = geometry->dimension == 3 ? rayl_geometry_walls(&scratch, geometry, &walls) : 0;
  double radius = 0;
  for (int w = 0; w < count; w++)
    for (int j = 0; j < walls[w]->points.count; j++) radius = fmax(radius, walls[w]->points.r[j]);
  return (int)fmin(wavenumber * radius, 1e7);
}

rayl_status rayl_modes_resolution(rayl_arena *arena, const rayl_problem *problem,
                                  const rayl_geometry *geometry, double lowest, double highest,
                                  int order, const rayl_resolution *at_least,
                                  const rayl_resolution **resolution) {
  const bool flow = !rayl_model_is_effective(problem->settings.model);
  const int turning =
      flow && geometry->dimension == 2; // Cartesian velocities reach one mode further
  rayl_demand demand = {.tolerance = problem->settings.tolerance,
                        .wavenumber = highest / problem->setup.fluid.c,
                        .harmonic = 1,
                        .factors = 1,
                        .order = order + turning,
                        .at_least = at_least};
  rayl_problem slowest = *problem;
  slowest.omega = lowest;
  if (flow) rayl_demand_layers(&slowest, (int)ceil(highest / lowest), demand.tolerance, &demand);
  RAYL_TRY(rayl_resolution_guess(arena, problem, geometry, &demand, resolution));
  return rayl_resolution_admit(arena, geometry, &problem->settings,
                               rayl_mode_field_count(problem, geometry->dimension), resolution);
}

static rayl_status first_resolution(rayl_arena *arena, const rayl_problem *problem,
                                    const rayl_mode_choice *choice, const rayl_damped *damped,
                                    const rayl_resolution **resolution) {
  const rayl_domain *const coarse = choice->lossless->space->domain;
  const rayl_geometry *const geometry = coarse->geometry;
  const bool ordered = geometry->separable || geometry->dimension == 3;
  const double highest = choice->origins[choice->count - 1].omega;
  double lowest = highest;
  int order = 0;
  for (int j = 0; ordered && j < choice->count; j++)
    order = rayl_max(order, abs(choice->lossless->orders[choice->origins[j].index]));
  for (int j = 0; j < damped->count; j++) lowest = fmin(lowest, cabs(damped->modes[j].omega));
  RAYL_TRY(rayl_modes_resolution(arena, problem, geometry, lowest, highest, order,
                                 ordered ? NULL : coarse->resolution, resolution));
  if (rayl_resolution_measure(geometry, *resolution).modes >= order) return RAYL_OK;
  return rayl_fail(RAYL_UNRESOLVED,
                   "the chosen modes are too few for Fourier mode %d. Raise that "
                   "setting, or leave it out",
                   order);
}

static int steps_for(const rayl_problem *problem, const rayl_mode_choice *choice) {
  double farthest = STRIDE;
  for (int j = 0; j < choice->count; j++) {
    const rayl_mode_origin origin = choice->origins[j];
    farthest = fmax(farthest, cabs(rayl_mode_estimate(problem, origin, 1) / origin.omega - 1));
  }
  return (int)fmin(ceil(farthest / STRIDE), 1e6);
}

static rayl_status check_settled(const rayl_damped *damped, double tolerance) {
  if (damped->iteration_error <= fmax(tolerance, ORDINARY_ROUNDING)) return RAYL_OK;
  return rayl_fail(
      RAYL_UNRESOLVED,
      "their iteration stalls at an error of %.0e. Raise the tolerance; if the damping "
      "is strong, ask for fewer or less damped modes",
      damped->iteration_error);
}

static double spacing_of(const rayl_mode_choice *choice) {
  return choice->lossless->top / choice->lossless->count;
}

// Leaves `damped` at the step before the last.
static rayl_status raise_viscosity(rayl_arena *arena, const rayl_problem *problem,
                                   const rayl_mode_choice *choice, int steps, rayl_damped *damped) {
  RAYL_PROGRESS(progress, "Raising the damping");
  rayl_arena *const arenas[] = {rayl_arena_child(arena), rayl_arena_child(arena)};
  const rayl_mode_goal goal = {choice->count, ROUGH_SHAPE, spacing_of(choice)};
  rayl_problem rough = *problem;
  rough.settings.tolerance = ROUGH_DOMAIN;
  rough.settings.resolution.degree = rough.settings.resolution.modes = 0;
  for (int step = 1; step < steps; step++) {
    rayl_progress_update(&progress, (double)step / steps, "%d modes", damped->count);
    rayl_arena *const own = arenas[step % 2];
    rayl_arena_release(own);
    rough.setup.fluid.nu = problem->setup.fluid.nu * rayl_square((double)step / steps);
    const rayl_resolution *resolution = NULL;
    RAYL_TRY(first_resolution(own, &rough, choice, damped, &resolution));
    RAYL_TRY(rayl_damped_advance(
        own, &rough, rayl_domain_create(own, damped->domain->geometry, resolution), goal, damped));
    RAYL_TRY(check_settled(damped, ROUGH_SHAPE));
  }
  return RAYL_OK;
}

typedef struct {
  const rayl_problem *problem;
  rayl_mode_goal goal;
  const rayl_progress *progress;
  rayl_damped current, *refined;
} refinement;

static rayl_status attempt(void *context, rayl_arena *arena, const rayl_domain *domain,
                           const rayl_indicator **indicator) {
  refinement *const r = context;
  rayl_progress_update(r->progress, -1, "%d modes, error %.0e", r->current.count,
                       r->refined->indicator ? r->refined->indicator->error : INFINITY);
  RAYL_TRY(rayl_damped_advance(arena, r->problem, domain, r->goal, &r->current));
  *r->refined = r->current;
  *indicator = r->current.indicator;
  return check_settled(&r->current, r->goal.tolerance);
}

rayl_status rayl_modes_refine(rayl_arena *arena, const rayl_problem *problem,
                              const rayl_resolution *resolution, rayl_mode_goal goal,
                              const rayl_damped *start, rayl_damped *damped) {
  RAYL_PROGRESS(progress, "Refining the modes");
  const rayl_geometry *const geometry = start->domain->geometry;
  refinement r = {problem, goal, &progress, *start, damped};
  rayl_adaptation adaptation = {.geometry = geometry,
                                .settings = &r.problem->settings,
                                .fields = rayl_mode_field_count(r.problem, geometry->dimension),
                                .attempt = attempt,
                                .context = &r,
                                .past = rayl_refinement_start()};
  const rayl_status status = rayl_adapt(arena, &adaptation, resolution);
  if (!adaptation.unresolved) return status;
  return rayl_fail(RAYL_UNRESOLVED, "a shape has an error of %.1e, above the tolerance of %.1e: %s",
                   adaptation.unresolved->error, r.goal.tolerance, rayl_failure());
}

rayl_status rayl_modes_follow(rayl_arena *arena, const rayl_problem *problem,
                              const rayl_mode_choice *choice, int wanted, rayl_damped *damped) {
  RAYL_SCRATCH(scratch);
  const int steps = steps_for(problem, choice);
  *damped = (rayl_damped){0};
  if (choice->count == 0) return RAYL_OK;
  if (UNKNOWNS_PER_STEP * (steps - 1) * choice->count > problem->settings.limits.unknowns)
    return rayl_fail(RAYL_UNRESOLVED,
                     "the damping is so strong that %d modes would have to be followed through %d "
                     "steps (--max-unknowns raises the limit). Check the viscosity and the units",
                     choice->count, steps);
  rayl_damped current = rayl_damped_seeds(&scratch, problem, choice, 1.0 / steps);
  RAYL_TRY(raise_viscosity(&scratch, problem, choice, steps, &current));
  const rayl_mode_goal goal = {wanted, problem->settings.tolerance, spacing_of(choice)};
  const rayl_resolution *resolution = NULL;
  RAYL_TRY(first_resolution(arena, problem, choice, &current, &resolution));
  return rayl_modes_refine(arena, problem, resolution, goal, &current, damped);
}
