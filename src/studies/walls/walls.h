// SPDX-License-Identifier: GPL-3.0-or-later
// What harmonic 1 does on the walls of each name: its pressure, flow, power and force.
#pragma once

#include "models/common/solution.h"

// Fills in the result's walls.
rayl_status rayl_walls_measure(rayl_arena *arena, const rayl_solution *solution,
                               rayl_result *result);

// The totals of the walls of that name, or NULL.
const rayl_wall_totals *rayl_walls_find(const rayl_result *result, const char *name);
