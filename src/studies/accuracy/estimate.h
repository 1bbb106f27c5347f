// SPDX-License-Identifier: GPL-3.0-or-later
// What a weakly nonlinear model leaves out, from the sizes in its own solution.
#pragma once

#include "models/common/solution.h"

// Relative errors of each field, which add up. NaN for a field that the result lacks.
typedef struct {
  double layers[RAYL_FIELDS];    // of the wall conditions that stand for the layers
  double amplitude[RAYL_FIELDS]; // of the harmonics' action back on one another
  double inertia[RAYL_FIELDS];   // of the mean flow, which `second-order` lacks
} rayl_error_causes;

rayl_error_causes rayl_model_error_estimate(const rayl_solution *solution,
                                            const rayl_result *result);
