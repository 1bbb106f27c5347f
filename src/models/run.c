// SPDX-License-Identifier: GPL-3.0-or-later
#include "models/run.h"

#include <omp.h>

#include "models/check.h"
#include "models/openings/scattering.h"
#include "models/range.h"
#include "models/sampling/tabulate.h"
#include "models/solve.h"
#include "models/wall_check.h"

static void describe(rayl_arena *arena, const rayl_solution *solution, const rayl_place *probes,
                     rayl_result *result) {
  RAYL_SCRATCH(scratch);
  const rayl_flow flow = rayl_flow_create(&scratch, solution);
  rayl_tabulate(arena, &flow, probes, result);
  result->estimated_error = rayl_solution_error(solution);
  result->histories = solution->histories;
  result->scattering = solution->scattering;
  result->resolution.unknowns = solution->unknowns;
  for (int i = 0; i < solution->warnings.count; i++)
    rayl_warn(&result->warnings, "%s", solution->warnings.text[i]);
}

static rayl_status run(rayl_arena *arena, const rayl_problem *problem, const rayl_solution *guess,
                       rayl_solution *solution, rayl_result *result) {
  const rayl_geometry *geometry;
  const rayl_place *probes;
  if (problem->preset)
    geometry = problem->preset->geometry, result->warnings = *problem->preset->warnings;
  else
    RAYL_TRY(rayl_geometry_create(arena, problem, &result->warnings, &geometry));
  RAYL_TRY(rayl_locate_probes(arena, problem, geometry, &probes));
  RAYL_TRY(rayl_check_particles(problem, geometry));
  rayl_wall_scales measured;
  const rayl_wall_scales *scales = problem->preset ? &problem->preset->scales : NULL;
  if (rayl_model_is_effective(problem->settings.model)) {
    if (!scales) measured = rayl_wall_scales_of(geometry), scales = &measured;
    rayl_range_check_layer(problem, scales, &result->warnings);
  }

  const rayl_status status = rayl_solve(arena, problem, geometry, guess, solution);
  if (solution->highest >= 1 && solution->harmonics[1].p && !solution->indicator->overflow)
    describe(arena, solution, probes, result);
  RAYL_TRY(status);
  rayl_range_check_result(solution, scales, result);
  rayl_openings_check_products(solution, &result->warnings);
  rayl_wall_check(solution, result);
  return RAYL_OK;
}

rayl_status rayl_run_from(rayl_arena *arena, const rayl_problem *problem,
                          const rayl_solution *guess, rayl_solution *solution,
                          rayl_result *result) {
  const double start = omp_get_wtime();
  *result = (rayl_result){
      .estimated_error = INFINITY, .delta = rayl_layer_thickness(problem), .highest_harmonic = -1};
  const rayl_status status = run(arena, problem, guess, solution, result);
  result->resolved = status == RAYL_OK;
  if (!result->resolved) result->failure = rayl_arena_format(arena, "%s", rayl_failure());
  result->solve_seconds = omp_get_wtime() - start;
  return status;
}
