// SPDX-License-Identifier: GPL-3.0-or-later
// A region's wall as a smooth, simple, counter-clockwise curve in its smoothest parametrisation.
#pragma once

#include "base/warnings.h"
#include "case/problem.h"
#include "geometry/curve/curve.h"

typedef struct {
  rayl_curve curve;
  double misfit; // of an outline
} rayl_contour;

// A wall that is not such a curve is RAYL_INPUT, with the case's line and the place.
rayl_status rayl_contour_create(rayl_arena *arena, const rayl_problem *problem,
                                const rayl_case_wall *given, rayl_warnings *warnings,
                                rayl_contour *wall);
