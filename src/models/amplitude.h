// SPDX-License-Identifier: GPL-3.0-or-later
// How nonlinear a wave is, for the models that assume it hardly is.
#pragma once

#include "models/common/solution.h"

// NaN where it is not known.
typedef struct {
  double mach;   // the peak of |v1| / c and of |p1| / c^2
  double second; // harmonic 2 over harmonic 1, as the root of their energies
} rayl_amplitude;

// What a solution and its result show.
rayl_amplitude rayl_amplitude_of(const rayl_solution *solution, const rayl_result *result);

// From a loose solve of order 2, without the streaming.
rayl_amplitude rayl_amplitude_estimate(const rayl_problem *problem, const rayl_geometry *geometry);
