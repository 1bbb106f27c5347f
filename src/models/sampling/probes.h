// SPDX-License-Identifier: GPL-3.0-or-later
// The case's probes: where they lie, and the fields there.
#pragma once

#include "models/sampling/sampler.h"

// Where the probes lie. One outside the domain is RAYL_INPUT.
rayl_status rayl_locate_probes(rayl_arena *arena, const rayl_problem *problem,
                               const rayl_geometry *geometry, const rayl_place **places);

// Writes their positions as the case gives them, not as they were found.
void rayl_place_probes(const rayl_problem *problem, const rayl_samples *probes);

rayl_samples rayl_sample_probes(rayl_arena *arena, const rayl_flow *flow, const rayl_place *places);
