// SPDX-License-Identifier: GPL-3.0-or-later
#include "models/solve.h"

#include "base/progress.h"
#include "models/common/guess.h"
#include "models/common/lagrangian.h"
#include "models/common/refine.h"
#include "models/effective/effective.h"
#include "models/resolved/balance.h"
#include "models/resolved/linear.h"
#include "models/scope.h"
#include "models/survey.h"
#include "models/time/march.h"
#include "models/time/time_domain.h"

// A model that fails on a grid too coarse for it gets this many finer ones.
enum { SECOND_CHANCES = 2 };

static const struct {
  rayl_model_solver *solve;
  int fields; // scalar fields at the least
} MODELS[RAYL_MODELS] = {
    [RAYL_MODEL_PRESSURE] = {rayl_effective_solve, 5},
    [RAYL_MODEL_VELOCITY] = {rayl_effective_solve, 5},
    [RAYL_MODEL_LINEAR] = {rayl_linear_solve, 3},
    [RAYL_MODEL_HARMONIC_BALANCE] = {rayl_balance_solve, 9},
    [RAYL_MODEL_TIME_DOMAIN] = {rayl_time_domain_solve, 9},
};

// Each grid has an arena of its own, so that its memory can go before the caller's does.
static rayl_solution start_on(rayl_arena *arena, const rayl_problem *problem, const rayl_map *map,
                              const rayl_resolution *resolution) {
  rayl_arena *const own = rayl_arena_child(arena);
  return (rayl_solution){.arena = own,
                         .problem = problem,
                         .domain = rayl_domain_create(own, map, resolution),
                         .highest = -1};
}

rayl_status rayl_first_resolution(const rayl_problem *problem, const rayl_map *map,
                                  rayl_resolution *resolution) {
  const rayl_refiner refiner = {.settings = &problem->settings,
                                .fields = MODELS[problem->settings.model].fields};
  RAYL_TRY(rayl_survey(problem, map, resolution));
  if (problem->settings.resolution.degree)
    *resolution = rayl_resolution_single(RAYL_LEAST_DEGREE, resolution->modes);
  rayl_guess_resolution(problem, map, resolution);
  if (rayl_refiner_admit(&refiner, resolution) == RAYL_OK) return RAYL_OK;
  const double across = cabs(rayl_map_at(map, 1, 0).z - rayl_map_at(map, 0, 0).z);
  return rayl_fail(RAYL_UNRESOLVED,
                   "the problem is too large: %s. The cavity is %.3g wavelengths across; check "
                   "the frequency, c and the units of length",
                   rayl_failure(),
                   across * problem->omega / (2 * RAYL_PI * problem->setup.fluid.c));
}

// Rounding is blamed only once a refinement has failed to help.
static bool is_settled(const rayl_verdict *verdict, double error_before) {
  const double error = rayl_verdict_error(verdict);
  return error <= verdict->tolerance || (!verdict->above_floor && error > error_before / 4);
}

static void warn_of_floor(rayl_solution *solution) {
  const double error = rayl_solution_error(solution);
  const bool from_grid = error == rayl_verdict_error(&solution->verdict);
  if (error > solution->problem->settings.tolerance)
    rayl_warn(&solution->warnings, "rounding limits %s to a relative error of %.0e",
              from_grid ? solution->verdict.worst : "the solve", error);
}

// The harmonics are resolved, and `obstacle` keeps the Lagrangian mean from following.
static rayl_status accept_short(rayl_solution *solution, const char *obstacle) {
  rayl_warn(&solution->warnings, "%s has an error of %.1e, above the tolerance of %.1e: %s",
            solution->verdict.worst, rayl_verdict_error(&solution->verdict),
            solution->verdict.tolerance, obstacle);
  return RAYL_OK;
}

// The harmonics stood on the grid before, and the finer one has failed or has not paid.
static rayl_status fall_back(rayl_solution *solution, const rayl_solution *before,
                             rayl_status status) {
  rayl_arena_release(solution->arena);
  *solution = *before;
  if (status != RAYL_OK) return accept_short(solution, rayl_failure());
  if (solution->verdict.above_floor) return accept_short(solution, "a finer grid hardly lowers it");
  warn_of_floor(solution);
  return RAYL_OK;
}

rayl_status rayl_solve(rayl_arena *arena, const rayl_problem *problem, const rayl_map *map,
                       const rayl_solution *guess, rayl_solution *solution) {
  const rayl_settings *const settings = &problem->settings;
  rayl_refiner refiner = {.settings = settings,
                          .fields = MODELS[settings->model].fields,
                          .past.error_before = INFINITY};
  rayl_resolution resolution;
  *solution = (rayl_solution){.problem = problem, .highest = -1};
  RAYL_TRY(rayl_scope_admit(problem));
  RAYL_TRY(rayl_march_resume(arena, problem, &solution->march));
  if (solution->march)
    resolution = solution->march->resolution, refiner.past = solution->march->refinement;
  else
    RAYL_TRY(rayl_first_resolution(problem, map, &resolution));
  rayl_warnings doubts = {0};
  RAYL_TRY(rayl_scope_warn(problem, map, &doubts));

  bool stands = false; // the harmonics are within the tolerance or rounding: no failure now
  for (rayl_refinement *const past = &refiner.past;;) {
    const rayl_solution before = *solution;
    *solution = start_on(arena, problem, map, &resolution);
    solution->march = before.march, solution->refinement = *past;
    solution->warnings = doubts;
    const double start = rayl_progress_seconds();
    const rayl_status status =
        MODELS[settings->model].solve(solution, before.arena ? &before : guess);
    const rayl_verdict *const verdict = &solution->verdict;
    const bool harmonics_stand = status == RAYL_OK && !verdict->above_floor;
    if (status == RAYL_OK) rayl_lagrangian_judge(solution);
    const double error = rayl_verdict_error(verdict);
    const bool fruitless = error > fmax(settings->tolerance, past->error_before / 2);
    if (stands && (status == RAYL_UNRESOLVED || (status == RAYL_OK && fruitless)))
      return fall_back(solution, &before, status);
    stands = harmonics_stand;

    if (before.arena) rayl_arena_release(before.arena);
    if (verdict->overflow)
      return rayl_fail(RAYL_UNRESOLVED,
                       "%s is beyond the range of double precision. Lower the amplitude, or use "
                       "other units",
                       verdict->worst);
    if (status != RAYL_OK && (status != RAYL_UNRESOLVED || ++past->failures > SECOND_CHANCES))
      return status;
    if (is_settled(verdict, past->error_before)) {
      if (status == RAYL_OK) warn_of_floor(solution);
      return status;
    }
    past->error_before = error;

    const char *const cause = rayl_arena_format(arena, "%s", rayl_failure());
    const double unknowns = rayl_resolution_unknowns(&resolution);
    if (rayl_refine(&refiner, verdict, &resolution) == RAYL_OK) {
      const double growth = rayl_resolution_unknowns(&resolution) / unknowns;
      rayl_progress_expect((rayl_progress_seconds() - start) * growth,
                           "A larger --tolerance needs a coarser grid.");
      continue;
    }
    if (status != RAYL_OK) return rayl_fail(status, "%s", cause);
    if (!verdict->above_floor) {
      warn_of_floor(solution);
      return RAYL_OK;
    }
    if (stands) return accept_short(solution, rayl_failure());
    return rayl_fail(RAYL_UNRESOLVED, "%s has an error of %.1e, above the tolerance of %.1e: %s",
                     verdict->worst, error, settings->tolerance, rayl_failure());
  }
}
