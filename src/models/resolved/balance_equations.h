// SPDX-License-Identifier: GPL-3.0-or-later
// The coupled equations L_k u_k + N_k(u) = load_k of the harmonics 0..K, as Newton's method takes
// them. Each is preconditioned with its own linear solve. One with a null space has the mean
// condensation zero in u. On a moving wall the equations are those for the Dirichlet values there.
#pragma once

#include "linalg/newton.h"
#include "models/resolved/convolution.h"
#include "models/resolved/linear.h"

typedef struct {
  rayl_arena *arena;
  const rayl_solution *solution;
  const rayl_linear_wave *wave;
  const rayl_space *spaces[2];
  rayl_flow_solver *flows; // kept when K grows
  rayl_flow_sizes *scales; // against which the errors of each harmonic count

  rayl_convolution convolution;
  double complex *load; // at the full drive; the wave's, unless the caller adds to it
  double drive;
  double complex *heat; // the wave's, at that drive

  // Where the equations were last linearised, if a boundary is loaded. Both live in `linearised`.
  rayl_arena *linearised;
  const double complex *flow;
  rayl_motion motion; // the wave's, with the boundaries that yield
} rayl_balance;

// With room for `most` harmonics. `arena` is the wave's.
rayl_balance rayl_balance_create(rayl_arena *arena, const rayl_solution *solution,
                                 const rayl_linear_wave *wave, int most);

// The equations for K = highest, which live in `arena` and until the next call.
rayl_status rayl_balance_equations(rayl_arena *arena, rayl_balance *balance, int highest,
                                   rayl_nonlinear *equations);

void rayl_balance_set_drive(rayl_balance *balance, double drive);

// Turns a flow that was projected from a guess into unknowns of the equations.
void rayl_balance_admit(rayl_balance *balance, double complex *u);

// Turns the unknowns into the flow, by giving each harmonic its mean condensation.
void rayl_balance_compress(const rayl_balance *balance, double complex *u);
