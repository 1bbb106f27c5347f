// SPDX-License-Identifier: GPL-3.0-or-later
// The damped resonances of a cavity.
#pragma once

#include "io/resonances.h"

// The `count` modes whose complex frequencies are nearest to `near`, with an effective model or the
// linear one. On RAYL_UNRESOLVED `found` holds what exists.
rayl_status rayl_modes(rayl_arena *arena, const rayl_problem *problem, double near, int count,
                       rayl_resonances *found);
