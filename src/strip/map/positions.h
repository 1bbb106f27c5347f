// SPDX-License-Identifier: GPL-3.0-or-later
// The points of a map's rows, in the form that a case's kernels read.
#pragma once

#include "strip/map/map.h"

typedef struct {
  int count;
  double *x, *y, *r, *theta;
} rayl_positions;

rayl_positions rayl_positions_create(rayl_arena *arena, int count);

// From the jets of a row at `count` equally spaced angles, which start at `first`.
void rayl_positions_set_row(rayl_positions to, const rayl_map *map, int row, double first,
                            int count, const rayl_map_jet *jets);

static inline rayl_points rayl_positions_points(rayl_positions at) {
  return (rayl_points){.count = at.count, .x = at.x, .y = at.y, .r = at.r, .theta = at.theta};
}
