// SPDX-License-Identifier: GPL-3.0-or-later
// The corners among a wall's points.
#pragma once

#include "geometry/piecewise/polyline.h"

typedef struct {
  double complex z;
  int first, last; // the polyline's vertices that it stands for: two if the points cut it off
} rayl_corner;

// In order, with both ends of an open wall. Returns their number.
int rayl_corners_find(rayl_arena *arena, const rayl_polyline *s, rayl_corner **corners);
