// SPDX-License-Identifier: GPL-3.0-or-later
// The error that an effective model owes to its wall conditions.
#pragma once

#include "studies/accuracy/sizes.h"

// What it writes for a field that the model lacks is meaningless.
void rayl_layer_errors(const rayl_solution *solution, const rayl_error_sizes *sizes,
                       double error[RAYL_FIELDS]);
