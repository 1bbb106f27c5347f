// SPDX-License-Identifier: GPL-3.0-or-later
// The power budget of harmonic 1, and the sound at the probes.
#pragma once

#include "models/common/solution.h"

// Adds both to the result of `solution`, unless that has no fields.
rayl_status rayl_power_measure(rayl_arena *arena, const rayl_solution *solution,
                               rayl_result *result);

// The last step of that: it keeps the walls' thermal loss from being negative, and finds the Q
// factor. Before it the terms are smooth in the frequency, and reopening takes them back there.
void rayl_power_conclude(const rayl_problem *problem, rayl_result *result);
void rayl_power_reopen(rayl_result *result);
