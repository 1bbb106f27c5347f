// SPDX-License-Identifier: GPL-3.0-or-later
#include "models/effective/effective.h"

#include "base/progress.h"
#include "models/common/mass.h"
#include "models/effective/layers.h"
#include "models/effective/second_harmonic.h"
#include "models/effective/streaming.h"

// p0 = q - |w|^2 / 4, plus the constant that conserves mass. The published model lacks the
// constant. The streaming's pressure q may be NULL. It can cancel the rest, so the rest sets the
// scale.
static void set_mean_pressure(rayl_solution *solution, const rayl_wave *wave,
                              const double complex *q) {
  RAYL_SCRATCH(scratch);
  const rayl_domain *const domain = solution->domain;
  const int count = domain->points.count;
  double complex *const p = rayl_mean_pressure(&scratch, &wave->medium, count, wave->far);
  for (int i = 0; q && i < count; i++) p[i] += q[i];
  if (!solution->problem->settings.published) {
    const rayl_equations *const equations =
        rayl_full_equations(&scratch, solution->problem, domain->dimension);
    const rayl_fields harmonics[] = {{{0}}, {{[RAYL_P] = wave->p}}};
    const double complex excess = rayl_domain_mean(domain, p) -
                                  rayl_mean_condensation(equations, &wave->motion, 0, 1, harmonics);
    for (int i = 0; i < count; i++) p[i] -= excess;
  }
  const rayl_scales scales = rayl_second_order_scales(solution, wave->speed, false);
  rayl_solution_set_pressure(
      solution, 0, p,
      (rayl_criterion){.floor = RAYL_NOISE * scales.pressure,
                       .reference = q ? solution->harmonics[0].spectrum->size : 0,
                       .nonlinear = q != NULL});
}

rayl_status rayl_effective_solve(rayl_solution *solution, const rayl_solution *guess) {
  RAYL_SCRATCH(scratch);
  RAYL_PROGRESS(progress, "effective model");
  const int order = solution->problem->settings.order;
  rayl_solution_reset(solution, &rayl_helmholtz_unknowns, order == 2 ? 2 : 1);

  rayl_wave wave;
  RAYL_TRY(rayl_wave_solve(&scratch, solution, &wave));
  rayl_layers_first(solution, &wave);
  if (order == 2) {
    set_mean_pressure(solution, &wave, NULL);
    RAYL_TRY(rayl_second_harmonic_solve(solution, &wave));
  }
  if (order == 0 || rayl_solution_is_provisional(solution)) return RAYL_OK;
  rayl_progress_update(&progress, -1, "streaming");

  // q is as large as the wave's mean pressure if the wave has a curl, and otherwise delta^2 of it.
  const bool needs_q =
      order == 2 && rayl_wave_has_curl(&wave) && !solution->problem->settings.published;
  double complex *const q = needs_q ? rayl_domain_field(&scratch, solution->domain) : NULL;
  rayl_progress_update(&progress, -1, "streaming");
  RAYL_TRY(rayl_streaming_solve(solution, &wave, guess, q));
  if (q) set_mean_pressure(solution, &wave, q);
  return RAYL_OK;
}
