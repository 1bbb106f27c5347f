// SPDX-License-Identifier: GPL-3.0-or-later
// Chooses the lossless modes that damping could bring among the nearest.
#pragma once

#include "base/numbers.h"
#include "discretisation/solver.h"

typedef struct {
  int index;           // among the lossless modes
  double omega;        // without losses
  double complex wall; // what the walls add to omega^2, to first order
} rayl_mode_origin;

// The damped frequency to first order, with sqrt(nu) at `share` of the problem's.
double complex rayl_mode_estimate(const rayl_problem *problem, rayl_mode_origin origin,
                                  double share);

// How far the truth may be from the estimate: as far as the walls have moved it.
static inline double rayl_mode_doubt(rayl_mode_origin origin) {
  return cabs(origin.wall) / (2 * origin.omega);
}

typedef struct {
  const rayl_lossless *lossless;
  int count;
  rayl_mode_origin *origins; // by rising omega
  double radius;             // no other mode comes this close to problem->omega
} rayl_mode_choice;

// For the `count` modes nearest to problem->omega, and all within `radius` of it.
rayl_status rayl_mode_choose(rayl_arena *arena, const rayl_problem *problem,
                             const rayl_geometry *geometry, int count, double radius,
                             rayl_mode_choice *choice);
