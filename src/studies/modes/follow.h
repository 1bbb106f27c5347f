// SPDX-License-Identifier: GPL-3.0-or-later
// Follows lossless modes to the damped ones, and refines until those meet the tolerance.
#pragma once

#include "studies/modes/choice.h"
#include "studies/modes/damped.h"

// On RAYL_UNRESOLVED `damped` holds the modes of the last resolution, or none.
rayl_status rayl_modes_follow(rayl_arena *arena, const rayl_problem *problem,
                              const rayl_mode_choice *choice, int wanted, rayl_damped *damped);
