// SPDX-License-Identifier: GPL-3.0-or-later
// The sound at points beyond an open arc, from the harmonics of the pressure on that arc.
#pragma once

#include "models/common/solution.h"

bool rayl_is_beyond(const rayl_problem *problem, const rayl_geometry *geometry,
                    const double point[3]);

// Writes the harmonics from 1 on of such a point to `samples`. A baffle's layers are left out, and
// nothing steady is found there.
void rayl_sample_beyond(const rayl_solution *solution, const double point[3],
                        const rayl_samples *samples, int at);
