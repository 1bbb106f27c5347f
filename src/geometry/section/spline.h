// SPDX-License-Identifier: GPL-3.0-or-later
// Rational B-splines as sides.
#pragma once

#include "base/arena.h"
#include "geometry/section/side.h"

enum { RAYL_MAX_SPLINE_DEGREE = 15 };

// The basis functions that do not vanish at t, and two derivatives: basis[derivative][0 to degree].
// Returns the number of the first.
int rayl_spline_basis(const rayl_spline *spline, double t,
                      double basis[3][RAYL_MAX_SPLINE_DEGREE + 1]);

rayl_curve_jet rayl_spline_at(const rayl_spline *spline, double t);

// The whole spline, which must outlive the side.
rayl_side rayl_spline_side(rayl_arena *arena, const rayl_spline *spline);
