// SPDX-License-Identifier: GPL-3.0-or-later
// One method's curve through the points, with what is needed to weigh it against another's.
#pragma once

#include "geometry/fit/orthogonal_distance.h"

enum { RAYL_MOST_FIT_MODES = 160 };

typedef struct {
  rayl_regression regression;
  double unknowns; // the effective number that the points' distances have to determine
  double deviance; // -2 log of the marginal likelihood, less a constant that the methods share
} rayl_estimate;

// Whether the rounding of the points explains a sum of squares with so many degrees of freedom.
bool rayl_rounding_explains(rayl_point_loop points, double squares, double freedom);

// Whether the points keep their order along the curve, but for what noise explains.
bool rayl_keeps_order(rayl_point_loop points, const double *t);
