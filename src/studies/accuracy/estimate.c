// SPDX-License-Identifier: GPL-3.0-or-later
// Each term is the size of one thing that a model leaves out. Its constant is fitted to measured
// errors on random devices, for an estimate of about three times the truth
// (tests/models/test_model_error.py).
#include "studies/accuracy/estimate.h"

#include "studies/accuracy/layers.h"

static const double NEGLIGIBLE = 0.03; // of one cause beside another

// The mean flow that a model without one would have: the wave's drift, and the source's eddies
// against viscosity.
static double mean_speed_of(const rayl_solution *solution, const rayl_wave_sizes *sizes,
                            double wavenumber) {
  if (sizes->mean_speed > 0) return sizes->mean_speed;
  const rayl_problem *const problem = solution->problem;
  const double length = solution->domain->length, eddies = sizes->vorticity * length;
  const double velocity = sizes->speed * sizes->norm[RAYL_FIELD_V1] / sizes->first;
  const double pressure = sizes->speed * sizes->norm[RAYL_FIELD_P1] / sizes->first;
  return velocity * (velocity * wavenumber / problem->omega + pressure / problem->setup.fluid.c) +
         0.01 * eddies * fmin(eddies, sizes->speed) * length / problem->setup.fluid.nu;
}

static void add_amplitude(const rayl_solution *solution, const rayl_wave_sizes *sizes,
                          double *error) {
  const rayl_problem *const problem = solution->problem;
  const rayl_fluid *const fluid = &problem->setup.fluid;
  const rayl_domain *const domain = solution->domain;
  const double mach = sizes->speed / fluid->c;
  const double steepening = (1 + fabs(fluid->nonlinearity) / 2) * mach;
  const double second =
      isnan(sizes->second) ? steepening * sizes->gains.at[1] / 2 : sizes->second / sizes->first;
  const double wavenumber = problem->omega / fluid->c + 1 / (domain->length * domain->slenderness);
  const double advection = mean_speed_of(solution, sizes, wavenumber) * wavenumber / problem->omega;
  const double warming =
      (fluid->gamma - 1) * mach * mach * domain->length / rayl_layer_thickness(problem);

  const double drain = sizes->gains.at[0] * (0.7 * steepening * second + 0.01 * warming);
  const double first = drain + advection;
  const double third = 0.45 * rayl_square(steepening) * sizes->gains.at[1] * sizes->gains.at[2];
  error[RAYL_FIELD_P1] = drain + 0.05 * advection;
  error[RAYL_FIELD_V1] = first;
  error[RAYL_FIELD_P2] = 2 * drain + 0.2 * advection + third;
  error[RAYL_FIELD_V2] = 2 * first + third;

  // The drain mostly shifts the frequency, and the mean fields do not feel the wave's phase. What
  // harmonic 2 takes of the power goes with its square.
  const double weakening = drain * fmin(1, sizes->gains.flank + drain + 0.03) + 6 * second * second;
  error[RAYL_FIELD_P0] = weakening + warming;
  error[RAYL_FIELD_V0] = error[RAYL_FIELD_LAGRANGIAN] = weakening + advection + 0.3 * warming;
}

static void add_inertia(const rayl_solution *solution, const rayl_wave_sizes *sizes,
                        double *error) {
  const rayl_fluid *const fluid = &solution->problem->setup.fluid;
  const double flow = sizes->norm[RAYL_FIELD_V0];
  error[RAYL_FIELD_V0] = 0.04 * rayl_streaming_reynolds(solution, sizes->mean_speed);
  error[RAYL_FIELD_LAGRANGIAN] =
      error[RAYL_FIELD_V0] * rayl_share_of(flow, sizes->norm[RAYL_FIELD_LAGRANGIAN]);
  error[RAYL_FIELD_P0] =
      2 * rayl_share_of(sizes->mean_speed / fluid->c * flow, sizes->norm[RAYL_FIELD_P0]);
}

rayl_error_causes rayl_model_error_estimate(const rayl_solution *solution,
                                            const rayl_error_sizes *sizes) {
  const rayl_model model = solution->problem->settings.model;
  const rayl_wave_sizes *const wave = &sizes->wave;
  rayl_error_causes causes = {0};
  if (wave->first > 0) {
    add_amplitude(solution, wave, causes.amplitude);
    if (model == RAYL_MODEL_SECOND_ORDER) add_inertia(solution, wave, causes.inertia);
    if (rayl_model_is_effective(model)) rayl_layer_errors(solution, sizes, causes.layers);
  }
  for (int f = 0; f < RAYL_FIELDS; f++)
    if (isnan(wave->norm[f])) causes.layers[f] = causes.amplitude[f] = causes.inertia[f] = NAN;
  return causes;
}

// The walls' layers keep any gain far below this many times the distance across over their
// thickness.
bool rayl_higher_gains_matter(const rayl_solution *solution, const rayl_error_sizes *sizes) {
  const double most =
      fmax(1, 100 * solution->domain->length / rayl_layer_thickness(solution->problem));
  if (solution->highest >= 2) return true;
  for (int resonant = 0; resonant < 2; resonant++) {
    rayl_error_sizes tried = *sizes;
    tried.wave.gains = (rayl_gains){{resonant ? most : 1, most, 1}, .flank = 1};
    const rayl_error_causes causes = rayl_model_error_estimate(solution, &tried);
    for (int f = 0; f < RAYL_FIELDS; f++)
      if (causes.amplitude[f] > NEGLIGIBLE * causes.layers[f]) return true;
  }
  return false;
}

rayl_error_sizes rayl_error_sizes_of(rayl_arena *arena, const rayl_solution *solution,
                                     const rayl_result *result) {
  rayl_error_sizes sizes = {rayl_wave_sizes_of(solution, result),
                            .reynolds = result->streaming_reynolds};
  if (sizes.wave.first > 0 && rayl_model_is_effective(solution->problem->settings.model))
    sizes.walls = rayl_wall_sizes_of(solution);
  sizes.wave.gains =
      rayl_gains_of(arena, solution, sizes.wave.speed / solution->problem->setup.fluid.c,
                    rayl_higher_gains_matter(solution, &sizes));
  return sizes;
}
