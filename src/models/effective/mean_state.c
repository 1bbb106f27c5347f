// SPDX-License-Identifier: GPL-3.0-or-later
// The mean enthalpy is q - |w|^2 / 4, plus the constant that conserves mass. The published model
// lacks q and the constant.
#include "models/effective/mean_state.h"

#include "linalg/vector.h"
#include "models/common/mass.h"
#include "models/effective/mean_temperature.h"

// The mean of gamma p - (gamma - 1) theta that conserves mass. A wall that sweeps the thermal layer
// also carries it, and the two cancel, so the far field alone counts.
static double complex mean_condensation(const rayl_wave *wave) {
  const rayl_fields harmonics[] = {{{0}}, {{[RAYL_P] = wave->p, [RAYL_THETA] = wave->theta}}};
  return rayl_mean_condensation(wave->equations, &wave->motion, 0, 1, harmonics);
}

// The mean of p if the cavity keeps its entropy. Its own mean is theta - p and a quadratic form.
static double complex isentropic_level(const rayl_wave *wave) {
  RAYL_SCRATCH(scratch);
  const rayl_domain *const domain = wave->motion.domain;
  const rayl_state *const state = &wave->state;
  if (!wave->theta) return mean_condensation(wave);
  double complex *const theta_less_p = rayl_domain_field(&scratch, domain);
  rayl_wave_add_state(wave, state->theta, 1, 0, theta_less_p);
  rayl_wave_add_state(wave, state->p, -1, 0, theta_less_p);
  rayl_wave_add_state(wave, state->entropy, -1, 0, theta_less_p);
  return mean_condensation(wave) +
         (wave->medium.fluid->gamma - 1) * rayl_domain_mean(domain, theta_less_p);
}

// Turns the enthalpy into the p that has the mean `level`, and stores it.
static void set_pressure(rayl_solution *solution, const rayl_wave *wave, double complex *enthalpy,
                         double complex level, rayl_criterion criterion) {
  const rayl_domain *const domain = solution->domain;
  double complex *const p = enthalpy;
  rayl_wave_add_state(wave, wave->state.p, 1, 0, p);
  if (!solution->problem->settings.published) {
    const double complex excess = rayl_domain_mean(domain, p) - level;
    for (int i = 0; i < domain->points.count; i++) p[i] -= excess;
  }
  criterion.floor = RAYL_NOISE * rayl_second_order_scales(solution, wave->speed, false).pressure;
  rayl_solution_set_pressure(solution, 0, p, criterion);
}

void rayl_mean_state_start(rayl_solution *solution, const rayl_wave *wave) {
  RAYL_SCRATCH(scratch);
  double complex *const enthalpy =
      rayl_mean_pressure(&scratch, &wave->medium, solution->domain->points.count, wave->far);
  set_pressure(solution, wave, enthalpy, isentropic_level(wave), (rayl_criterion){0});
}

// Turns Kirchhoff's temperature into theta, and stores it. The layers are as warm as the wave's
// mean pressure is high, even where the rest is not.
static void set_temperature(rayl_solution *solution, const rayl_wave *wave,
                            double complex *kirchhoff) {
  const rayl_scales scales =
      rayl_second_order_scales(solution, wave->speed, rayl_wave_is_heated(wave));
  rayl_wave_add_state(wave, wave->state.theta, 1, 0, kirchhoff);
  rayl_solution_set_scalar(solution, 0, 1, kirchhoff,
                           (rayl_criterion){.floor = RAYL_NOISE * scales.diffusing,
                                            .reference = solution->harmonics[0].spectrum->size,
                                            .nonlinear = true});
}

rayl_status rayl_mean_state_finish(rayl_solution *solution, const rayl_wave *wave,
                                   const rayl_streaming *streaming) {
  RAYL_SCRATCH(scratch);
  const rayl_domain *const domain = solution->domain;
  const int count = domain->points.count;
  if (!streaming->q && !wave->thermal) return RAYL_OK;
  double complex *const enthalpy = rayl_mean_pressure(&scratch, &wave->medium, count, wave->far);
  if (streaming->q) rayl_vector_add(count, 1, streaming->q, enthalpy);

  double complex level = isentropic_level(wave);
  if (wave->thermal) {
    double complex *theta;
    RAYL_TRY(rayl_mean_temperature_solve(&scratch, solution, wave, streaming, enthalpy, &theta));
    if (theta) set_temperature(solution, wave, theta);
    // An insulated cavity is taken to keep its temperature on average.
    const double complex mean_theta = theta ? rayl_domain_mean(domain, theta) : 0;
    const double gamma = wave->medium.fluid->gamma;
    level = (mean_condensation(wave) + (gamma - 1) * mean_theta) / gamma;
  }
  // q can cancel the rest, so the rest sets the scale.
  set_pressure(solution, wave, enthalpy, level,
               (rayl_criterion){.reference = solution->harmonics[0].spectrum->size,
                                .nonlinear = streaming->q != NULL});
  return RAYL_OK;
}
