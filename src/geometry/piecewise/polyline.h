// SPDX-License-Identifier: GPL-3.0-or-later
// A polygon of few vertices that stays within twice the tolerance of a wall's points.
#pragma once

#include "geometry/piecewise/samples.h"

typedef struct {
  const rayl_sampled_wall *wall;
  int count;  // of chords
  int *point; // count + 1 rising indices; on a closed wall the last is the first again, a lap later
} rayl_polyline;

rayl_polyline rayl_polyline_create(rayl_arena *arena, const rayl_sampled_wall *wall);

// The index of a vertex, which on a closed wall may be any number of laps away.
int rayl_polyline_point(const rayl_polyline *polyline, int vertex);
