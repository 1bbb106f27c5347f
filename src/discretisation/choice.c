// SPDX-License-Identifier: GPL-3.0-or-later
// The choice of a discretisation. No other file knows that there are several.
#include "discretisation/geometry.h"
#include "strip/strip.h"

rayl_status rayl_geometry_create(rayl_arena *arena, const rayl_problem *problem,
                                 rayl_warnings *warnings, const rayl_geometry **geometry) {
  return rayl_strip_geometry_create(arena, problem, warnings, geometry);
}
