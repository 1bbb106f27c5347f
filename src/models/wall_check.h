// SPDX-License-Identifier: GPL-3.0-or-later
// Holds a finished result against its own wall conditions. The error estimate judges series, and
// cannot see a fault in how the far field and the layers are put together.
#pragma once

#include "models/common/solution.h"

// Warns in the result of each condition that its grid misses by more than the model's order allows.
void rayl_wall_check(const rayl_solution *solution, rayl_result *result);
