// SPDX-License-Identifier: GPL-3.0-or-later
#include "studies/accuracy/sizes.h"

#include "models/common/source.h"

// The wider type keeps the fourth powers of tiny and huge fields in range.
static void integrate(const rayl_result *result, double impedance, rayl_wave_sizes *sizes) {
  const rayl_samples *const grid = &result->grid;
  const rayl_harmonic_samples *const h = grid->harmonics;
  long double fourth = 0, mean_fourth = 0, lagrangian = 0;
  for (int i = 0; i < grid->count; i++) {
    const long double square = rayl_square_at(h[1].v, i) + rayl_abs2(h[1].p[i] / impedance);
    const long double mean = rayl_square_at(h[0].v, i);
    fourth += result->weight[i] * square * square;
    mean_fourth += result->weight[i] * mean * mean;
    for (int c = 0; c < 3 && grid->lagrangian[c]; c++)
      lagrangian +=
          (long double)result->weight[i] * grid->lagrangian[c][i] * grid->lagrangian[c][i];
  }
  sizes->square = (double)sqrtl(fourth);
  sizes->speed = sizes->square / sizes->first;
  sizes->mean_speed = mean_fourth > 0 ? (double)sqrtl(mean_fourth) / sizes->norm[RAYL_FIELD_V0] : 0;
  sizes->norm[RAYL_FIELD_LAGRANGIAN] = grid->lagrangian[0] ? (double)sqrtl(lagrangian) : NAN;
}

static double vorticity_of(const rayl_solution *solution) {
  RAYL_SCRATCH(scratch);
  const rayl_domain *const domain = solution->domain;
  rayl_source_curls curls = {0};
  (void)rayl_source_sample_curls(&scratch, solution->problem, domain, &curls);
  double norm = 0;
  for (int c = 0; c < 3; c++)
    if (curls.curl.c[c]) norm = hypot(norm, rayl_field_norm(domain, curls.curl.c[c]));
  return norm / sqrt(domain->volume) / solution->problem->omega;
}

rayl_wave_sizes rayl_wave_sizes_of(const rayl_solution *solution, const rayl_result *result) {
  static const rayl_field pressures[] = {RAYL_FIELD_P0, RAYL_FIELD_P1, RAYL_FIELD_P2};
  static const rayl_field velocities[] = {RAYL_FIELD_V0, RAYL_FIELD_V1, RAYL_FIELD_V2};
  const rayl_fluid *const fluid = &solution->problem->setup.fluid;
  const double impedance = fluid->density * fluid->c;
  rayl_wave_sizes sizes = {.gains.at = {1, 1, 1}};
  for (int k = 0; k <= 2; k++) {
    const bool stored = k <= result->highest_harmonic;
    const rayl_harmonic_samples *const h = stored ? &result->grid.harmonics[k] : NULL;
    sizes.norm[pressures[k]] = h && h->p ? result->measures[k].pressure_l2 / impedance : NAN;
    sizes.norm[velocities[k]] = h && h->v[0] ? result->measures[k].velocity_l2 : NAN;
  }
  sizes.first = hypot(sizes.norm[RAYL_FIELD_P1], sizes.norm[RAYL_FIELD_V1]);
  sizes.second = hypot(sizes.norm[RAYL_FIELD_P2], sizes.norm[RAYL_FIELD_V2]);
  sizes.vorticity = vorticity_of(solution);
  integrate(result, impedance, &sizes);
  return sizes;
}

rayl_error_sizes rayl_error_sizes_scale(rayl_error_sizes sizes, double pressure, double velocity,
                                        double mean_flow) {
  rayl_wave_sizes *const wave = &sizes.wave;
  rayl_wall_sizes *const walls = &sizes.walls;
  const double louder = hypot(pressure, velocity) / wave->first, square = louder * louder;
  const double faster =
      wave->norm[RAYL_FIELD_V0] > 0 ? mean_flow / wave->norm[RAYL_FIELD_V0] : square;
  wave->norm[RAYL_FIELD_P1] = pressure, wave->norm[RAYL_FIELD_V1] = velocity;
  wave->norm[RAYL_FIELD_V0] *= faster, wave->norm[RAYL_FIELD_LAGRANGIAN] *= faster;
  wave->first *= louder, wave->speed *= louder, wave->square *= square;
  wave->mean_speed *= faster, sizes.reynolds *= faster;
  double *const squares[] = {&walls->slip,          &walls->squeeze,        &walls->crowded,
                             &walls->bent,          &walls->corners.sharp,  &walls->corners.loaded,
                             &walls->corners.blunt, &walls->corners.squeeze};
  double *const fourths[] = {&walls->steepening, &walls->slipping, &walls->pumping,
                             &walls->pressing, &walls->rocking};
  for (int i = 0; i < RAYL_LENGTH(squares); i++) *squares[i] *= square;
  for (int i = 0; i < RAYL_LENGTH(fourths); i++) *fourths[i] *= square * square;
  return sizes;
}
