// SPDX-License-Identifier: GPL-3.0-or-later
// The parameter in which a curve is smoothest. It depends on the curve alone.
#pragma once

#include "geometry/curve/curve.h"

// The same counter-clockwise curve, to rounding, with the least sum of (k^3 - k)^2 |c_k|^2 that
// the search finds. An ellipse comes back with modes 0 and +-1 alone. c_1 is real and positive.
rayl_curve rayl_curve_smoothest_parameter(rayl_arena *arena, rayl_curve curve);
