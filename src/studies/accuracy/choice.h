// SPDX-License-Identifier: GPL-3.0-or-later
// The model `auto`: the cheapest that has the wanted fields to the wanted accuracy.
#pragma once

#include "models/common/solution.h"

// Sets the problem's model. If even the full equations fail, the status is RAYL_UNRESOLVED and the
// result is that of the last model that did not.
rayl_status rayl_run_cheapest(rayl_arena *arena, rayl_problem *problem, const rayl_solution *guess,
                              rayl_solution *solution, rayl_result *result);
