// SPDX-License-Identifier: GPL-3.0-or-later
// Solves a problem with its model, on finer grids until the tolerance is met.
#pragma once

#include "models/common/solution.h"

// The grid that a solve starts on. RAYL_UNRESOLVED if even that is too large.
rayl_status rayl_first_resolution(const rayl_problem *problem, const rayl_map *map,
                                  rayl_resolution *resolution);

// `guess` is the solution of a nearby problem on the same kind of domain, or NULL.
// On RAYL_UNRESOLVED the solution holds what exists, which may be nothing.
rayl_status rayl_solve(rayl_arena *arena, const rayl_problem *problem, const rayl_map *map,
                       const rayl_solution *guess, rayl_solution *solution);
