// SPDX-License-Identifier: GPL-3.0-or-later
// What each model makes of a fluid and of its boundaries: what it refuses, and what it warns of.
#pragma once

#include "discretisation/geometry.h"

// RAYL_INPUT for a fluid that lacks what the model needs, for a boundary that time stepping cannot
// take, and for `published` beyond the paper's case.
rayl_status rayl_scope_admit(const rayl_problem *problem);

// Warns of what harmonics 0 and 2 lack, of walls that move too far, and of doubtful impedances.
rayl_status rayl_scope_warn(const rayl_problem *problem, const rayl_geometry *geometry,
                            rayl_warnings *warnings);
