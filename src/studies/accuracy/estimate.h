// SPDX-License-Identifier: GPL-3.0-or-later
// What a weakly nonlinear model leaves out, from the sizes in its own solution.
#pragma once

#include "studies/accuracy/sizes.h"

// Relative errors of each field, which add up. NaN for a field that the result lacks.
typedef struct {
  double layers[RAYL_FIELDS];    // of the wall conditions that stand for the layers
  double amplitude[RAYL_FIELDS]; // of the harmonics' action back on one another
  double inertia[RAYL_FIELDS];   // of the mean flow, which `second-order` lacks
} rayl_error_causes;

// With the gains that matter.
rayl_error_sizes rayl_error_sizes_of(rayl_arena *arena, const rayl_solution *solution,
                                     const rayl_result *result);

// These two read none of the solution's fields.
rayl_error_causes rayl_model_error_estimate(const rayl_solution *solution,
                                            const rayl_error_sizes *sizes);
// False if even the sharpest resonance of a higher harmonic would hardly change the estimate.
bool rayl_higher_gains_matter(const rayl_solution *solution, const rayl_error_sizes *sizes);
