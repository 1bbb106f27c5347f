// SPDX-License-Identifier: GPL-3.0-or-later
// A wall with corners from the points of a file: smooth sides within the rounding of the points.
#pragma once

#include "base/warnings.h"
#include "geometry/section/loop.h"

// Whether the points show corners, and no smooth wall fits them. A compiled case calls this.
bool rayl_outline_has_corners(const rayl_outline *outline);

// Appends the sides of an outline that has corners, or of a duct's profile if it is not `closed`.
// A failure's message goes on from "the wall".
rayl_status rayl_piecewise_append(rayl_arena *arena, const rayl_outline *outline, bool closed,
                                  rayl_warnings *warnings, rayl_loop *loop);
