// SPDX-License-Identifier: GPL-3.0-or-later
// An acoustic mode is one that a lossless mode turns into as the viscosity rises. Finding them that
// way leaves out the purely viscous modes, and those that a wall condition has of its own.
#include "studies/modes/modes.h"

#include <assert.h>
#include <omp.h>

#include "models/range.h"
#include "models/sampling/tabulate.h"
#include "models/scope.h"
#include "studies/modes/follow.h"
#include "studies/modes/scan.h"
#include "studies/modes/shapes.h"

enum { ATTEMPTS = 4 };

// Chooses again, more widely, if the modes end up farther away than the choice allowed for.
static rayl_status search(rayl_arena *arena, const rayl_problem *problem,
                          const rayl_geometry *geometry, int count, rayl_damped *damped) {
  double radius = 0;
  for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
    RAYL_SCRATCH(scratch);
    rayl_mode_choice choice;
    RAYL_TRY(
        rayl_mode_choose(&scratch, problem, geometry, count + damped->overdamped, radius, &choice));
    if (rayl_modes_follow(arena, problem, &choice, count, damped) != RAYL_OK)
      return rayl_fail(RAYL_UNRESOLVED, "the modes are not resolved: %s", rayl_failure());
    if (isinf(choice.radius) && damped->count < count) break; // no other mode oscillates
    radius = damped->count < count ? 1.5 * choice.radius
                                   : cabs(damped->modes[count - 1].omega - problem->omega);
    if (radius <= choice.radius) return RAYL_OK;
    radius *= 1.05;
  }
  return rayl_fail(RAYL_UNRESOLVED,
                   "the damping is so strong that only %d oscillating modes were found. Lower "
                   "--count, or check the viscosity and the units",
                   damped->count);
}

static rayl_status search_open(rayl_arena *arena, const rayl_problem *problem,
                               const rayl_geometry *geometry, int count, rayl_damped *damped,
                               rayl_warnings *warnings) {
  RAYL_SCRATCH(scratch);
  double radius = problem->omega / 4, lowest = INFINITY, highest = 0;
  rayl_damped seeds;
  RAYL_TRY(rayl_modes_scan(&scratch, problem, geometry, count, &radius, &seeds));
  if (seeds.count == 0)
    return rayl_fail(RAYL_UNRESOLVED,
                     "no resonance with a Q above 1 was found up to omega = %.4g. "
                     "Look elsewhere, with --near-hz",
                     problem->omega + radius);
  if (seeds.count < count)
    rayl_warn(warnings, "up to omega = %.4g there are only %d resonances with a Q above 1",
              problem->omega + radius, seeds.count);
  for (int j = 0; j < seeds.count; j++)
    lowest = fmin(lowest, cabs(seeds.modes[j].omega)),
    highest = fmax(highest, cabs(seeds.modes[j].omega));
  const rayl_resolution *resolution = NULL;
  RAYL_TRY(rayl_modes_resolution(
      arena, problem, geometry, lowest, highest,
      rayl_modes_highest_order(geometry, highest / problem->setup.fluid.c), NULL, &resolution));
  const rayl_mode_goal goal = {count, problem->settings.tolerance, highest / seeds.count};
  if (rayl_modes_refine(arena, problem, resolution, goal, &seeds, damped) == RAYL_OK)
    return RAYL_OK;
  return rayl_fail(RAYL_UNRESOLVED, "the modes are not resolved: %s", rayl_failure());
}

static void describe(rayl_arena *arena, const rayl_problem *problem, const rayl_damped *damped,
                     const rayl_place *probes, rayl_resonances *found) {
  int *const orders = RAYL_NEW(arena, int, found->count);
  const rayl_expansion *const *const pressures =
      rayl_modes_pressures(arena, damped, found->count, orders);
  found->modes = RAYL_NEW(arena, rayl_mode, found->count);
  for (int j = 0; j < found->count; j++) {
    found->modes[j].pressure = pressures[j];
    found->modes[j].azimuthal_order = orders[j];
    const double complex omega = damped->modes[j].omega;
    found->modes[j].omega = fabs(cimag(omega)) < RAYL_NOISE * creal(omega) ? creal(omega) : omega;
  }
  rayl_tabulate_modes(arena, problem, probes, pressures, found);
  found->common.estimated_error =
      fmax(fmax(damped->indicator->error, damped->iteration_error), 100 * DBL_EPSILON);
  found->common.resolution.unknowns = damped->unknowns;
}

// The slowest mode has the thickest layer.
static void check_layers(rayl_problem problem, const rayl_geometry *geometry,
                         rayl_resonances *found) {
  problem.omega = INFINITY;
  for (int j = 0; j < found->count; j++)
    problem.omega = fmin(problem.omega, cabs(found->modes[j].omega));
  const rayl_wall_scales scales = rayl_wall_scales_of(geometry);
  rayl_range_check_layer(&problem, &scales, &found->common.warnings);
}

static rayl_status find(rayl_arena *arena, const rayl_problem *problem, int count,
                        rayl_resonances *found) {
  RAYL_SCRATCH(scratch);
  rayl_warnings *const warnings = &found->common.warnings;
  const rayl_geometry *geometry;
  const rayl_place *probes;
  RAYL_TRY(rayl_scope_admit(problem));
  RAYL_TRY(rayl_geometry_create(arena, problem, warnings, &geometry));
  RAYL_TRY(rayl_locate_probes(&scratch, problem, geometry, &probes));

  rayl_damped damped = {0};
  const rayl_status status = problem->settings.has_openings
                                 ? search_open(arena, problem, geometry, count, &damped, warnings)
                                 : search(arena, problem, geometry, count, &damped);
  found->count = rayl_min(count, damped.count);
  if (found->count == 0) return status;
  assert(damped.indicator);
  describe(arena, problem, &damped, probes, found);
  if (rayl_model_is_effective(problem->settings.model)) check_layers(*problem, geometry, found);
  if (damped.overdamped)
    rayl_warn(warnings, "%d modes are damped too strongly to oscillate, and are left out",
              damped.overdamped);
  if (status == RAYL_OK && found->common.estimated_error > problem->settings.tolerance)
    rayl_warn(warnings, "rounding limits the modes to a relative error of %.0e",
              found->common.estimated_error);
  return status;
}

rayl_status rayl_modes(rayl_arena *arena, const rayl_problem *problem, double near, int count,
                       rayl_resonances *found) {
  const double start = omp_get_wtime();
  rayl_problem *const aimed = RAYL_NEW(arena, rayl_problem, 1);
  *aimed = *problem, aimed->omega = near;
  *found = (rayl_resonances){.near = near,
                             .common = {.estimated_error = INFINITY, .highest_harmonic = -1}};
  const rayl_status status = find(arena, aimed, count, found);
  found->common.resolved = status == RAYL_OK;
  found->common.solve_seconds = omp_get_wtime() - start;
  return status;
}
