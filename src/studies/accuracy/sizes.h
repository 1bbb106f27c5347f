// SPDX-License-Identifier: GPL-3.0-or-later
// The sizes in a solution that decide what its model's simplifications cost.
#pragma once

#include "models/common/solution.h"
#include "studies/accuracy/gains.h"
#include "studies/accuracy/wall_sizes.h"

// Pressures count as velocities, p / (density c). Norms are those of L2 over the domain.
typedef struct {
  double norm[RAYL_FIELDS]; // NaN for a field that the result lacks
  double first, second;     // of harmonics 1 and 2, velocity and pressure together
  double square;            // the norm of |v1|^2 + |p1|^2
  double speed;             // the typical size of harmonic 1 where it is strong
  double mean_speed;        // the same of the mean flow
  double vorticity;         // the root mean square of what the source drives, curl f / omega
  rayl_gains gains;
} rayl_wave_sizes;

// It leaves the gains at 1.
rayl_wave_sizes rayl_wave_sizes_of(const rayl_solution *solution, const rayl_result *result);

typedef struct rayl_error_sizes {
  rayl_wave_sizes wave;
  rayl_wall_sizes walls; // only for an effective model
  double reynolds;       // of the streaming
} rayl_error_sizes;

// Those of a wave of the same shape that has these norms of p1, v1 and v0.
rayl_error_sizes rayl_error_sizes_scale(rayl_error_sizes sizes, double pressure, double velocity,
                                        double mean_flow);

// A term over the norm of its field. A field far below the terms that it is made of is one that
// symmetry forbids, in the full equations too.
static inline double rayl_share_of(double term, double norm) {
  return norm > 1e-7 * term ? term / norm : 0;
}
