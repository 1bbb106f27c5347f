// SPDX-License-Identifier: GPL-3.0-or-later
#include "strip/map/positions.h"

#include "base/numbers.h"

rayl_positions rayl_positions_create(rayl_arena *arena, int count) {
  return (rayl_positions){count, RAYL_NEW(arena, double, count), RAYL_NEW(arena, double, count),
                          RAYL_NEW(arena, double, count), RAYL_NEW(arena, double, count)};
}

void rayl_positions_set_row(rayl_positions to, const rayl_map *map, int row, double first,
                            int count, const rayl_map_jet *jets) {
  const bool polar = map->separable && map->period == 0;
  const double radius = cabs(jets[0].z);
  for (int j = 0, i = row * count; j < count; j++, i++) {
    const double angle = first + 2 * RAYL_PI * j / count;
    to.x[i] = creal(jets[j].z), to.y[i] = cimag(jets[j].z);
    to.r[i] = polar ? radius : cabs(jets[j].z);
    to.theta[i] = !polar ? carg(jets[j].z) : angle > RAYL_PI ? angle - 2 * RAYL_PI : angle;
  }
}
