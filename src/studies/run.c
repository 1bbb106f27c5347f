// SPDX-License-Identifier: GPL-3.0-or-later
#include "studies/run.h"

#include <omp.h>

#include "studies/accuracy/choice.h"
#include "studies/accuracy/model_error.h"
#include "studies/power/power.h"
#include "studies/walls/walls.h"

rayl_status rayl_study_run(rayl_arena *arena, rayl_problem *problem, const rayl_solution *guess,
                           rayl_solution *solution, rayl_result *result) {
  const double start = omp_get_wtime();
  const rayl_status status = problem->settings.judging.automatic
                                 ? rayl_run_cheapest(arena, problem, guess, solution, result)
                                 : rayl_run_judged(arena, problem, guess, solution, result, NULL);
  if (status != RAYL_OK && status != RAYL_UNRESOLVED) return status;
  if (status == RAYL_OK) rayl_model_error_warn(&problem->settings, result);
  RAYL_TRY(rayl_walls_measure(arena, solution, result));
  RAYL_TRY(rayl_power_measure(arena, solution, result));
  result->solve_seconds = omp_get_wtime() - start;
  return status == RAYL_OK ? RAYL_OK : rayl_fail(status, "%s", result->failure);
}
