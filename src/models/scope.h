// SPDX-License-Identifier: GPL-3.0-or-later
// What each model makes of real fluids and moving walls: what it refuses, and what it warns of.
#pragma once

#include "discretisation/geometry.h"

// RAYL_INPUT for thermal losses in a resolved model, and for `published` beyond the paper's case.
rayl_status rayl_scope_admit(const rayl_problem *problem);

// Warns of streaming without its thermal correction, and of walls that move too far.
rayl_status rayl_scope_warn(const rayl_problem *problem, const rayl_geometry *geometry,
                            rayl_warnings *warnings);
