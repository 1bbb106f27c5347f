// SPDX-License-Identifier: GPL-3.0-or-later
// Least squares in the distance from points to a curve of a given number of modes.
#pragma once

#include "geometry/curve/curve.h"
#include "geometry/point_loop.h"

// The points are centred and of unit size.
typedef struct {
  rayl_curve curve;
  double *t;      // where on the curve each point belongs
  double squares; // the sum of the squared distances
} rayl_regression;

// The best curve with the points held at `t`.
rayl_regression rayl_regression_create(rayl_arena *arena, rayl_point_loop points, const double *t,
                                       int modes);

rayl_regression rayl_regression_resize(rayl_arena *arena, rayl_point_loop points,
                                       rayl_regression regression, int modes);

// Moves each point to its foot on the curve.
void rayl_regression_project(rayl_point_loop points, rayl_regression *regression);

// Lets the points slide along the curve, until that gains little.
void rayl_regression_refine(rayl_point_loop points, rayl_regression *regression);
