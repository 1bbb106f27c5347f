// SPDX-License-Identifier: GPL-3.0-or-later
// The side that leads from one vertex of a polygon to the next.
#pragma once

#include "base/status.h"
#include "geometry/section/loop.h"

// For any stroke but a profile. `size` is the polygon's. A failure's message goes on from "the
// side".
rayl_status rayl_stroke_side(rayl_arena *arena, const rayl_case_side *given, const double *values,
                             const rayl_vertex *start, double complex to, double size,
                             rayl_side *side);
