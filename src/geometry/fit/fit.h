// SPDX-License-Identifier: GPL-3.0-or-later
// A smooth curve through ordered points, to their precision, that bends no more than they do.
#pragma once

#include "geometry/curve/curve.h"
#include "geometry/point_loop.h"

typedef struct {
  rayl_curve curve;
  bool precise;   // the misfit is no more than rounding explains
  double surplus; // equations per unknown
  double misfit;  // the greatest distance from a point to the curve
  int worst;      // that point
  double scatter; // the median distance
} rayl_fit;

// Where the points are noisier than their rounding, the fit stops at the noise.
rayl_fit rayl_fit_curve(rayl_arena *arena, rayl_point_loop points);
