// SPDX-License-Identifier: GPL-3.0-or-later
// The norms of the fields on a result's grid, and the decay of their spectra.
#pragma once

#include "models/common/solution.h"

rayl_harmonic_measures rayl_harmonic_measure(rayl_arena *arena, const rayl_result *result,
                                             const rayl_harmonic_samples *h,
                                             const rayl_spectrum *spectrum);

// Sets those of each harmonic, and the streaming's Reynolds number.
void rayl_result_measure(rayl_arena *arena, const rayl_solution *solution, rayl_result *result);
