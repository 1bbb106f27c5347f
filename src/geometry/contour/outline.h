// SPDX-License-Identifier: GPL-3.0-or-later
// A wall from the points of a file: the fit, the reasons to distrust it, and its report.
#pragma once

#include "base/warnings.h"
#include "case/case.h"
#include "geometry/curve/curve.h"

// Warns if the file's header names a unit that the case did not apply.
void rayl_outline_warn_of_units(const rayl_outline *outline, rayl_warnings *warnings);

// `misfit` is the greatest distance from a point to the curve. A failure's message goes on from
// "the wall".
rayl_status rayl_contour_from_outline(rayl_arena *arena, const rayl_outline *outline,
                                      rayl_warnings *warnings, rayl_curve *curve, double *misfit);
