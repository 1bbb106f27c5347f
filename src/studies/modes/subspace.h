// SPDX-License-Identifier: GPL-3.0-or-later
// Improves several modes together, on one domain.
#pragma once

#include "studies/modes/operator.h"

// Modes closer than this, relative to omega, count as one multiple mode.
#define RAYL_MULTIPLE 1e-10

typedef struct {
  double complex omega;
  double step;  // how far omega last moved, or may be off
  double error; // the shape's last correction
} rayl_mode_state;

typedef struct {
  rayl_mode_operator op; // its problem has the omega to be near
  double spacing;        // between neighbouring modes, roughly
  int count;
  rayl_mode_state *modes;
  double complex *vectors; // one after the other
  int overdamped;          // modes that were dropped because they ceased to oscillate
} rayl_subspace;

static inline double complex *rayl_subspace_vector(const rayl_subspace *subspace, int index) {
  return subspace->vectors + (ptrdiff_t)index * subspace->op.space->size;
}

// One step of inverse iteration for every mode, which gives a lossless flow its layers, and any
// shape the conditions at its openings.
rayl_status rayl_subspace_smooth(rayl_subspace *subspace);

// Iterates until the `wanted` nearest modes meet `tolerance` or stop improving, and leaves all of
// them nearest first. `*error` is the worst of any mode that could be among the wanted.
rayl_status rayl_subspace_solve(rayl_subspace *subspace, int wanted, double tolerance,
                                double *error);
