// SPDX-License-Identifier: GPL-3.0-or-later
// The simplest smooth side through points in order: a line, an arc, or a spline with few knots.
#pragma once

#include "geometry/piecewise/samples.h"
#include "geometry/section/side.h"

// The side ends exactly at the first and the last point. `t` has a rising parameter for each point,
// such as the arc length, and is overwritten. Sets the misfit.
rayl_side rayl_smooth_side(rayl_arena *arena, int count, const rayl_sample *points, double *t);
