// SPDX-License-Identifier: GPL-3.0-or-later
// Finds the resonances of a device with openings or membranes, which no closed cavity foretells.
#pragma once

#include "studies/modes/damped.h"

// Rough modes within `*radius` of problem->omega, which it widens until they are `count`, or until
// a wider search seems fruitless. Only those with a Q above 1 show.
rayl_status rayl_modes_scan(rayl_arena *arena, const rayl_problem *problem,
                            const rayl_geometry *geometry, int count, double *radius,
                            rayl_damped *seeds);
