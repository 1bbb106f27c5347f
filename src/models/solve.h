// SPDX-License-Identifier: GPL-3.0-or-later
// Solves a problem with its model, at finer resolutions until the tolerance is met.
#pragma once

#include "models/common/solution.h"

// The resolution that a solve starts at. RAYL_UNRESOLVED if even that is too large.
rayl_status rayl_first_resolution(rayl_arena *arena, const rayl_problem *problem,
                                  const rayl_geometry *geometry,
                                  const rayl_resolution **resolution);

// `guess` is the solution of a nearby problem, or NULL.
// On RAYL_UNRESOLVED the solution holds what exists, which may be nothing.
rayl_status rayl_solve(rayl_arena *arena, const rayl_problem *problem,
                       const rayl_geometry *geometry, const rayl_solution *guess,
                       rayl_solution *solution);
