// SPDX-License-Identifier: GPL-3.0-or-later
#include "models/effective/effective.h"

#include "base/progress.h"
#include "models/common/demand.h"
#include "models/effective/far_field.h"
#include "models/effective/first_harmonic.h"
#include "models/effective/free_layers.h"
#include "models/effective/mean_state.h"
#include "models/effective/second_harmonic.h"

rayl_status rayl_effective_solve(rayl_solution *solution, const rayl_solution *guess) {
  RAYL_SCRATCH(scratch);
  RAYL_PROGRESS(progress, "effective model");
  const bool barred = rayl_settings_bar_products(&solution->problem->settings) ||
                      rayl_corner_bars_products(solution->problem, solution->domain->geometry);
  const int order = barred ? 0 : solution->problem->settings.order; // of the products
  rayl_solution_reset(solution, &rayl_helmholtz_unknowns, order == 2 ? 2 : 1);

  rayl_wave wave;
  RAYL_TRY(rayl_wave_solve(&scratch, solution, &wave));
  rayl_layers_first(solution, &wave);
  if (order == 2) {
    rayl_mean_state_start(solution, &wave);
    RAYL_TRY(rayl_second_harmonic_solve(solution, &wave));
  }
  if (order == 0 || rayl_solution_is_provisional(solution)) return RAYL_OK;

  rayl_progress_update(&progress, -1, "streaming");
  if (order == 2 && wave.thermal) rayl_far_field_add_strain(&scratch, &wave);
  rayl_streaming streaming;
  RAYL_TRY(rayl_streaming_solve(&scratch, solution, &wave, guess, &streaming));
  return order == 2 ? rayl_mean_state_finish(solution, &wave, &streaming) : RAYL_OK;
}
