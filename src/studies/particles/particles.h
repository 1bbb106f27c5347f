// SPDX-License-Identifier: GPL-3.0-or-later
// The paths of small spheres that radiation pushes and the mean flow drags.
#pragma once

#include "models/common/solution.h"

// Adds the paths to the result of `solution`, if the case has particles and the result has fields.
rayl_status rayl_particles_follow(rayl_arena *arena, const rayl_solution *solution,
                                  rayl_result *result);
