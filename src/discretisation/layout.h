// SPDX-License-Identifier: GPL-3.0-or-later
// A smooth region's result has the strip's grid, whichever way it is solved.
#pragma once

#include "discretisation/output.h"

// The grid of `geometry->layout` for fields that hold `demand`, or NULL if the geometry's own grid
// is to be used.
const rayl_output_grid *rayl_layout_grid(rayl_arena *arena, const rayl_problem *problem,
                                         const rayl_geometry *geometry, rayl_demand demand);
