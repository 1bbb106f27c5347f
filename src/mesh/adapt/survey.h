// SPDX-License-Identifier: GPL-3.0-or-later
// What the drives need by themselves, found before any solve.
#pragma once

#include "mesh/resolution.h"

// Sets the highest azimuthal order that they hold, and splits elements until their degree resolves
// them. Fails for a drive that is not smooth.
rayl_status rayl_mesh_survey(rayl_arena *arena, const rayl_problem *problem,
                             const rayl_geometry *geometry, double tolerance,
                             rayl_mesh_draft *draft);
