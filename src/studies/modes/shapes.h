// SPDX-License-Identifier: GPL-3.0-or-later
// Gives the shapes of modes one definite form.
#pragma once

#include "studies/modes/damped.h"

// The pressures of the first `count` modes. Each has the root mean square 1 and is as real as it
// can be, and those of a multiple mode are orthogonal. In a body of revolution each has one
// azimuthal order, which it writes to `orders`: m for the first of a pair, and -m for its twin.
const rayl_expansion **rayl_modes_pressures(rayl_arena *arena, const rayl_damped *damped, int count,
                                            int *orders);
