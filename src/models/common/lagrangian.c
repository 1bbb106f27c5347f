// SPDX-License-Identifier: GPL-3.0-or-later
#include "models/common/lagrangian.h"

// Where the mean all but vanishes, as under a radial mode, its error counts against this part of
// |v1|^2 / c, the usual speed of streaming.
static const double LEAST_PART = 0.01;

// Adds Re[(i v / k omega) . grad conj(v)] / 2 of harmonic k to the Cartesian `mean`, and returns
// the size of the terms in it.
static double add_stokes_drift(const rayl_solution *solution, int k,
                               double complex *const mean[2]) {
  RAYL_SCRATCH(scratch);
  const rayl_domain *const domain = solution->domain;
  const double factor = 1 / (2 * k * solution->problem->omega);
  double complex *const v[] = {
      rayl_series_sample(&scratch, solution->harmonics[k].v[0], domain->grid),
      rayl_series_sample(&scratch, solution->harmonics[k].v[1], domain->grid)};
  double steepest = 0;
  for (int c = 0; c < 2; c++) {
    const rayl_vector_field gradient = rayl_domain_gradient(&scratch, domain, v[c]);
    rayl_domain_to_cartesian(domain, gradient);
    for (int i = 0; i < domain->grid->points; i++)
      mean[c][i] += factor * (rayl_cross(v[0][i], gradient.first[i]) +
                              rayl_cross(v[1][i], gradient.second[i]));
    steepest = fmax(steepest, rayl_domain_peak(domain, gradient));
  }
  const double speed = rayl_domain_peak(domain, (rayl_vector_field){v[0], v[1]});
  return factor * speed * fmax(steepest, speed / domain->length);
}

// An effective model's layers are exact functions of the flow outside them, which is judged here.
void rayl_lagrangian_judge(rayl_solution *solution) {
  if (solution->highest < 1 || !solution->harmonics[0].v[0]) return;
  RAYL_SCRATCH(scratch);
  const rayl_grid *const grid = solution->domain->grid;
  double complex *const mean[] = {rayl_series_sample(&scratch, solution->harmonics[0].v[0], grid),
                                  rayl_series_sample(&scratch, solution->harmonics[0].v[1], grid)};
  double terms = 0;
  for (int k = 1; k <= solution->highest; k++) terms += add_stokes_drift(solution, k, mean);

  const rayl_series *const series[] = {rayl_series_create(&scratch, grid, mean[0]),
                                       rayl_series_create(&scratch, grid, mean[1])};
  const rayl_spectrum spectrum = rayl_spectrum_create(&scratch, 2, series);
  const double speed = rayl_spectrum_create(&scratch, 2, solution->harmonics[1].v).size;
  const double least = LEAST_PART * speed * speed / solution->problem->setup.fluid.c;
  // A derivative amplifies rounding by the square of the degree.
  const double growth = rayl_square(rayl_resolution_highest_degree(&grid->resolution));
  rayl_verdict_add(
      &solution->verdict, &spectrum,
      (rayl_criterion){.name = "the Lagrangian mean",
                       .reference = least,
                       .floor = fmax(RAYL_NOISE * growth * terms, solution->mean_flow_floor)});
}
