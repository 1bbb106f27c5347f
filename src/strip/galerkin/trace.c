// SPDX-License-Identifier: GPL-3.0-or-later
#include "strip/galerkin/trace.h"

#include "strip/galerkin/transform.h"

rayl_fields rayl_strip_evaluate_wall(rayl_arena *arena, const rayl_space *base,
                                     const rayl_wall *wall, const double complex *u,
                                     unsigned quantities) {
  const rayl_strip_space *const space = rayl_strip_space_of(base);
  const rayl_factors *const factors = &space->wall_factors[wall->boundary];
  const rayl_fourier *const fourier = &space->fourier;
  double complex *const modes = space->rows + fourier->count;
  double complex *const points = modes + fourier->count;
  rayl_fields fields = {0};
  RAYL_EACH_BIT (q, quantities) fields.of[q] = RAYL_NEW(arena, double complex, fourier->count);
  RAYL_EACH_BIT (jet, rayl_factors_jets(factors, quantities)) {
    rayl_put_modes(fourier, jet, 1, 1,
                   u + rayl_strip_side_dof(space, jet / RAYL_ORDERS, wall->boundary), false, modes);
    rayl_fourier_synthesize(fourier, modes, points, space->rows);
    RAYL_EACH_BIT (q, quantities & factors->quantities[jet])
      for (int j = 0; j < fourier->count; j++)
        fields.of[q][j] +=
            factors->of[q][jet][j] * (fourier->real ? ((const double *)points)[j] : points[j]);
  }
  return fields;
}

void rayl_strip_load_wall(const rayl_space *base, const rayl_wall *wall, const rayl_fields *fields,
                          double complex *load) {
  const rayl_strip_space *const space = rayl_strip_space_of(base);
  const rayl_factors *const factors = &space->wall_factors[wall->boundary];
  const rayl_metric *const metric = rayl_strip_wall_of(wall)->metric;
  const int count = space->fourier.count;
  double complex *const points = space->rows + 2 * count, *const modes = points + count;
  unsigned quantities = 0;
  for (int q = 0; q < RAYL_QUANTITIES; q++)
    if (fields->of[q]) quantities |= RAYL_BIT(q);
  RAYL_EACH_BIT (jet, rayl_factors_jets(factors, quantities)) {
    RAYL_ZERO(points, count);
    RAYL_EACH_BIT (q, quantities & factors->quantities[jet])
      for (int j = 0; j < count; j++)
        points[j] += metric[j].speed * factors->of[q][jet][j] * fields->of[q][j];
    rayl_strip_analyze(space, points, modes);
    rayl_put_modes(&space->fourier, jet, -1, 1, modes, true,
                   load + rayl_strip_side_dof(space, jet / RAYL_ORDERS, wall->boundary));
  }
}
