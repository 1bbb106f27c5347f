// SPDX-License-Identifier: GPL-3.0-or-later
#include "models/solve.h"

#include "models/common/demand.h"
#include "models/common/lagrangian.h"
#include "models/effective/effective.h"
#include "models/resolved/balance.h"
#include "models/resolved/linear.h"
#include "models/resolved/second_order.h"
#include "models/scope.h"
#include "models/time/march.h"
#include "models/time/time_domain.h"

// A model that fails at a resolution too coarse for it gets this many finer ones.
enum { SECOND_CHANCES = 2 };

static const struct {
  rayl_model_solver *solve;
  int fields; // scalar fields at the least
} MODELS[RAYL_MODELS] = {
    [RAYL_MODEL_PRESSURE] = {rayl_effective_solve, 5},
    [RAYL_MODEL_VELOCITY] = {rayl_effective_solve, 5},
    [RAYL_MODEL_LINEAR] = {rayl_linear_solve, 3},
    [RAYL_MODEL_SECOND_ORDER] = {rayl_second_order_solve, 9},
    [RAYL_MODEL_HARMONIC_BALANCE] = {rayl_balance_solve, 9},
    [RAYL_MODEL_TIME_DOMAIN] = {rayl_time_domain_solve, 9},
};

static rayl_status resolution_for(rayl_arena *arena, const rayl_problem *problem,
                                  const rayl_geometry *geometry, const rayl_demand *demand,
                                  const rayl_resolution **resolution) {
  const rayl_settings *const settings = &problem->settings;
  RAYL_TRY(rayl_resolution_guess(arena, problem, geometry, demand, resolution));
  if (rayl_resolution_admit(arena, geometry, settings, MODELS[settings->model].fields,
                            resolution) == RAYL_OK)
    return RAYL_OK;
  const double wavelengths =
      geometry->across * problem->omega / (2 * RAYL_PI * problem->setup.fluid.c);
  const bool intricate = problem->definition->loop_count > 0 && wavelengths < 1;
  return rayl_fail(RAYL_UNRESOLVED,
                   "the problem is too large: %s. The cavity is %.3g wavelengths across; %s",
                   rayl_failure(), wavelengths,
                   intricate ? "each corner and hole adds elements, so draw curves as arcs, solve "
                               "a symmetric part, or raise the tolerance"
                             : "check the frequency, c and the units of length");
}

rayl_status rayl_first_resolution(rayl_arena *arena, const rayl_problem *problem,
                                  const rayl_geometry *geometry,
                                  const rayl_resolution **resolution) {
  const rayl_demand demand = rayl_demand_of(problem, geometry);
  if (!problem->preset) return resolution_for(arena, problem, geometry, &demand, resolution);
  *resolution =
      rayl_resolution_retune(arena, problem, geometry, &demand, problem->preset->resolution);
  return RAYL_OK;
}

int rayl_preset_lacks_modes(const rayl_preset *preset, const rayl_problem *problem) {
  RAYL_SCRATCH(scratch);
  const rayl_geometry *const geometry = preset->geometry;
  if (geometry->section && geometry->dimension == 2) return 0;
  const rayl_demand demand = rayl_demand_of(problem, geometry);
  const int has = rayl_resolution_measure(geometry, preset->resolution).modes;
  const rayl_resolution *own;
  if (resolution_for(&scratch, problem, geometry, &demand, &own) != RAYL_OK) return has + 1;
  const int needs = rayl_resolution_measure(geometry, own).modes;
  return needs > has ? needs : 0;
}

rayl_status rayl_preset_create(rayl_arena *arena, const rayl_problem *low, const rayl_problem *high,
                               rayl_preset *preset) {
  rayl_warnings *const warnings = RAYL_NEW(arena, rayl_warnings, 1);
  preset->warnings = warnings;
  RAYL_TRY(rayl_geometry_create(arena, high, warnings, &preset->geometry));
  preset->geometry = rayl_geometry_for_many(arena, preset->geometry);
  preset->scales = rayl_wall_scales_of(preset->geometry);
  rayl_demand demand = rayl_demand_of(high, preset->geometry);
  demand.many_frequencies = true;
  demand.layers.thickest =
      fmax(demand.layers.thickest, rayl_demand_of(low, preset->geometry).layers.thickest);
  RAYL_TRY(resolution_for(arena, high, preset->geometry, &demand, &preset->resolution));
  rayl_settings settings = high->settings;
  settings.resolution.modes = rayl_preset_lacks_modes(preset, low);
  if (!settings.resolution.modes) return RAYL_OK;
  return rayl_resolution_admit(arena, preset->geometry, &settings, MODELS[settings.model].fields,
                               &preset->resolution);
}

typedef struct {
  rayl_adaptation adaptation;
  rayl_solution *solution; // the latest
  const rayl_solution *guess;
  rayl_warnings doubts;
  bool stands; // the harmonics are within the tolerance or rounding, so nothing can fail now
  const char *obstacle; // what keeps the Lagrangian mean from following them
} solving;

// The harmonics stood at the resolution before, and the finer one has failed or has not paid.
static rayl_status fall_back(solving *s, const rayl_solution *before, rayl_status status) {
  rayl_arena_release(s->solution->arena);
  *s->solution = *before;
  if (status != RAYL_OK)
    s->obstacle = rayl_arena_format(before->arena, "%s", rayl_failure());
  else if (before->indicator->above_floor)
    s->obstacle = "a finer grid hardly lowers it";
  return RAYL_OK;
}

static rayl_status attempt(void *context, rayl_arena *arena, const rayl_domain *domain,
                           const rayl_indicator **indicator) {
  solving *const s = context;
  rayl_solution *const solution = s->solution;
  const rayl_solution before = *solution;
  const rayl_settings *const settings = &before.problem->settings;
  *solution = (rayl_solution){.arena = arena,
                              .problem = before.problem,
                              .domain = domain,
                              .highest = -1,
                              .warnings = s->doubts,
                              .march = before.march,
                              .refinement = s->adaptation.past};
  const rayl_status status =
      MODELS[settings->model].solve(solution, before.arena ? &before : s->guess);
  const bool stood = s->stands;
  s->stands = status == RAYL_OK && !solution->indicator->above_floor;
  if (status == RAYL_OK) rayl_lagrangian_judge(solution);

  const double fruitful = fmax(settings->tolerance, s->adaptation.past.error_before / 2);
  if (stood &&
      (status == RAYL_UNRESOLVED || (status == RAYL_OK && solution->indicator->error > fruitful)))
    return fall_back(s, &before, status);
  *indicator = solution->indicator;
  return status;
}

static rayl_status conclude(const solving *s, rayl_status status) {
  rayl_solution *const solution = s->solution;
  const rayl_indicator *const indicator = solution->indicator;
  if (!indicator) return status;
  if (indicator->overflow)
    return rayl_fail(RAYL_UNRESOLVED,
                     "%s is beyond the range of double precision. Lower the amplitude, or use "
                     "other units",
                     indicator->worst);
  const char *const obstacle = s->adaptation.unresolved ? rayl_failure() : s->obstacle;
  if (obstacle) {
    const rayl_status shortfall =
        rayl_fail(RAYL_UNRESOLVED, "%s has an error of %.1e, above the tolerance of %.1e: %s",
                  indicator->worst, indicator->error, indicator->tolerance, obstacle);
    if (!s->stands && !s->obstacle) return shortfall;
    rayl_warn(&solution->warnings, "%s", rayl_failure());
    return RAYL_OK;
  }
  RAYL_TRY(status);
  const double error = rayl_solution_error(solution);
  if (error > indicator->tolerance)
    rayl_warn(&solution->warnings, "rounding limits %s to a relative error of %.0e",
              error == indicator->error ? indicator->worst : "the solve", error);
  return RAYL_OK;
}

rayl_status rayl_solve(rayl_arena *arena, const rayl_problem *problem,
                       const rayl_geometry *geometry, const rayl_solution *guess,
                       rayl_solution *solution) {
  solving s = {.adaptation = {.geometry = geometry,
                              .settings = &problem->settings,
                              .fields = MODELS[problem->settings.model].fields,
                              .second_chances = SECOND_CHANCES,
                              .attempt = attempt,
                              .context = &s,
                              .past = rayl_refinement_start()},
               .solution = solution};
  if (guess && guess->domain && rayl_geometries_correspond(guess->domain->geometry, geometry))
    s.guess = guess;
  const rayl_resolution *resolution;
  *solution = (rayl_solution){.problem = problem, .highest = -1};
  RAYL_TRY(rayl_scope_admit(problem));
  RAYL_TRY(rayl_march_resume(arena, problem, geometry, &solution->march));
  if (solution->march)
    resolution = solution->march->resolution, s.adaptation.past = solution->march->refinement;
  else
    RAYL_TRY(rayl_first_resolution(arena, problem, geometry, &resolution));
  RAYL_TRY(rayl_scope_warn(problem, geometry, &s.doubts));
  return conclude(&s, rayl_adapt(arena, &s.adaptation, resolution));
}
