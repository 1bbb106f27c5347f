// SPDX-License-Identifier: GPL-3.0-or-later
// The solve of harmonic 1 in the effective models.
#pragma once

#include "models/effective/wave.h"

// Also stores the far field in the solution. The arrays live in `arena`.
rayl_status rayl_wave_solve(rayl_arena *arena, rayl_solution *solution, rayl_wave *wave);
