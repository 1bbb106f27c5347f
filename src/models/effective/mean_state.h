// SPDX-License-Identifier: GPL-3.0-or-later
// The mean pressure and the mean temperature of the effective models at order 2.
#pragma once

#include "models/effective/streaming.h"

// Gives the solution the pressure that the wave alone leaves.
void rayl_mean_state_start(rayl_solution *solution, const rayl_wave *wave);

// Adds what the streaming changes, and the temperature.
rayl_status rayl_mean_state_finish(rayl_solution *solution, const rayl_wave *wave,
                                   const rayl_streaming *streaming);
