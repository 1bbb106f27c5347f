// SPDX-License-Identifier: GPL-3.0-or-later
// The distance between two solutions of one problem.
#pragma once

#include "models/sampling/sampler.h"

// Each is relative to the reference, and NaN for a field that either solution lacks.
typedef struct {
  double whole;                    // of the pressure, in L2(period x domain)
  double pressure[3], velocity[3]; // of harmonics 0, 1 and 2, each in L2(domain)
  double lagrangian;
} rayl_distances;

// On the reference's output grid, which resolves the layers.
rayl_distances rayl_compare(const rayl_flow *model, const rayl_flow *reference);
