// SPDX-License-Identifier: GPL-3.0-or-later
// The systems of gen/equations/systems.lua, among which rayl_full_equations chooses.
#pragma once

#include "equations/equations.h"

typedef const rayl_equations *rayl_system(rayl_arena *arena, const rayl_fluid *fluid,
                                          int dimension);

rayl_system rayl_paper_equations, rayl_moving_paper_equations, rayl_barotropic_equations;
rayl_system rayl_thermal_equations, rayl_heated_equations;

// A copy that owns its linear terms and its fluid.
const rayl_equations *rayl_equations_keep(rayl_arena *arena, const rayl_equations *equations);
