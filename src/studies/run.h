// SPDX-License-Identifier: GPL-3.0-or-later
// A solve with all that follows from it: the choice of the model, its error, and the power budget.
#pragma once

#include "models/common/solution.h"

// `guess` is the solution of a nearby problem, or NULL. With the model `auto`, the problem's model
// becomes the one that was chosen. On RAYL_UNRESOLVED the result holds what exists.
rayl_status rayl_study_run(rayl_arena *arena, rayl_problem *problem, const rayl_solution *guess,
                           rayl_solution *solution, rayl_result *result);
