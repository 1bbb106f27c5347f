// SPDX-License-Identifier: GPL-3.0-or-later
// A wall from the formula of a `curve`.
#pragma once

#include "base/status.h"
#include "case/case.h"
#include "geometry/curve/curve.h"

// A failure's message goes on from "the wall".
rayl_status rayl_contour_from_formula(rayl_arena *arena, rayl_curve_kernel *kernel,
                                      const double *values, rayl_curve *curve);
