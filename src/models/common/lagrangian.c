// SPDX-License-Identifier: GPL-3.0-or-later
#include "models/common/lagrangian.h"

// Where the mean all but vanishes, as under a radial mode, its error counts against this part of
// |v1|^2 / c, the usual speed of streaming.
static const double LEAST_PART = 0.01;

// Adds Re[(i v / k omega) . grad conj(v)] / 2 of harmonic k to the Cartesian `mean`, and returns
// the size of the terms in it.
static double add_stokes_drift(const rayl_solution *solution, int k, rayl_vector_field mean) {
  RAYL_SCRATCH(scratch);
  const rayl_domain *const domain = solution->domain;
  const double factor = 1 / (2 * k * solution->problem->omega);
  rayl_vector_field v = {0};
  for (int c = 0; c < domain->dimension; c++)
    v.c[c] = rayl_domain_transfer(&scratch, domain, solution->harmonics[k].v[c]);
  double steepest = 0;
  for (int c = 0; c < domain->dimension; c++) {
    const rayl_vector_field gradient = rayl_domain_gradient(&scratch, domain, v.c[c]);
    rayl_domain_to_cartesian(domain, gradient);
    for (int d = 0; d < domain->dimension; d++)
      for (int i = 0; i < domain->points.count; i++)
        mean.c[c][i] += factor * rayl_cross(v.c[d][i], gradient.c[d][i]);
    steepest = fmax(steepest, rayl_domain_vector_peak(domain, gradient));
  }
  const double speed = rayl_domain_vector_peak(domain, v);
  return factor * speed * fmax(steepest, speed / domain->length);
}

// An effective model's layers are exact functions of the flow outside them, which is judged here.
void rayl_lagrangian_judge(rayl_solution *solution) {
  if (solution->highest < 1 || !solution->harmonics[0].v[0]) return;
  RAYL_SCRATCH(scratch);
  const rayl_domain *const domain = solution->domain;
  const int dimension = domain->dimension;
  rayl_vector_field mean = {0};
  for (int c = 0; c < dimension; c++)
    mean.c[c] = rayl_domain_transfer(&scratch, domain, solution->harmonics[0].v[c]);
  double terms = 0;
  for (int k = 1; k <= rayl_lagrangian_highest(solution); k++)
    terms += add_stokes_drift(solution, k, mean);

  const rayl_expansion *expansions[3] = {0};
  for (int c = 0; c < dimension; c++)
    expansions[c] = rayl_domain_expand(&scratch, domain, mean.c[c]);
  const double speed = rayl_spectrum_create(&scratch, dimension, solution->harmonics[1].v)->size;
  const double least = LEAST_PART * speed * speed / solution->problem->setup.fluid.c;
  // A derivative amplifies rounding by the square of the degree.
  const double growth =
      rayl_square(rayl_resolution_measure(domain->geometry, domain->resolution).degree);
  rayl_indicator_add(
      solution->indicator, rayl_spectrum_create(&scratch, dimension, expansions),
      (rayl_criterion){.name = "the Lagrangian mean",
                       .reference = least,
                       .floor = fmax(RAYL_NOISE * growth * terms, solution->mean_flow_floor)});
}
