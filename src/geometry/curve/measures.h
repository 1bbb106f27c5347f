// SPDX-License-Identifier: GPL-3.0-or-later
// Measures of the curve that a curve traces, whatever its parametrisation.
#pragma once

#include "geometry/curve/curve.h"

// Negative for a clockwise curve.
double rayl_curve_area(rayl_curve curve);

double complex rayl_curve_centroid(rayl_curve curve);

double rayl_curve_length(rayl_curve curve);

// The parameter of the point nearest to `point`, searching from `t`.
double rayl_curve_foot(rayl_curve curve, double complex point, double t);

// A point of a curve and a length that is least there.
typedef struct {
  double complex z;
  double t, length;
} rayl_curve_minimum;

// The least radius of curvature.
rayl_curve_minimum rayl_curve_least_radius(rayl_curve curve);

// How far `inner` stays inside the counter-clockwise `outer`; negative if a part is outside.
rayl_curve_minimum rayl_curve_clearance(rayl_curve inner, rayl_curve outer);

// The parameter of a point far from `centre` that turns and shifts with the curve.
double rayl_curve_landmark(rayl_curve curve, double complex centre);

// Whether two curves cross, or with `other` NULL whether one crosses itself, and where.
bool rayl_curve_crosses(rayl_curve curve, const rayl_curve *other, double complex *place);

// How many times the tangent turns counter-clockwise.
int rayl_curve_turning_number(rayl_curve curve);
