// SPDX-License-Identifier: GPL-3.0-or-later
// The power budget of harmonic 1, and the sound at the probes.
#pragma once

#include "models/common/solution.h"

// Adds both to the result of `solution`, unless that has no fields.
rayl_status rayl_power_measure(rayl_arena *arena, const rayl_solution *solution,
                               rayl_result *result);

// The Q factor that follows from the result's other terms and its walls. NaN without losses.
double rayl_power_quality(const rayl_problem *problem, const rayl_result *result);
