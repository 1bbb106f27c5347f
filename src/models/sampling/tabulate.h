// SPDX-License-Identifier: GPL-3.0-or-later
// From a solution to the numbers of a result: probes, a boundary-fitted grid, norms.
#pragma once

#include "io/resonances.h"
#include "models/sampling/probes.h"

// The points that a solution is written out at, with room for its analytic layers. They also
// resolve `other`, unless that is NULL.
const rayl_output_grid *rayl_output_grid_of(rayl_arena *arena, const rayl_solution *solution,
                                            const rayl_domain *other);

// Fills in the result's fields and measures, and its resolution but for the unknowns.
void rayl_tabulate(rayl_arena *arena, const rayl_flow *flow, const rayl_place *probes,
                   rayl_result *result);

// The same for the pressures of `found->count` modes, in `found->modes` and `found->common`.
void rayl_tabulate_modes(rayl_arena *arena, const rayl_problem *problem, const rayl_place *probes,
                         const rayl_expansion *const *pressures, rayl_resonances *found);
