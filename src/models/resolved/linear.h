// SPDX-License-Identifier: GPL-3.0-or-later
// Harmonic 1 of the full equations without their products, with the layers resolved.
#pragma once

#include "models/common/flow.h"
#include "models/common/motion.h"
#include "models/common/solution.h"

rayl_model_solver rayl_linear_solve;

// The problem and its solution in Galerkin form, from which the nonlinear models start.
typedef struct {
  const rayl_equations *equations;
  const rayl_space *space;
  rayl_motion motion;
  rayl_flow_solver flow; // has a null space in a compact cavity
  rayl_arena *factors;   // holds that, and may be released early
  double complex *heat;  // NULL if the case releases none
  double complex *load, *u;
  rayl_scales scales;
  double rounding; // the error of its solve
  double speed;    // the peak
} rayl_linear_wave;

// Also makes the wave the solution's only harmonic. The arrays live in `arena`.
rayl_status rayl_linear_wave_solve(rayl_arena *arena, rayl_solution *solution,
                                   rayl_linear_wave *wave);

// The solver of the wave's equations at another frequency, or in a real space at rest.
rayl_status rayl_linear_wave_solver(rayl_arena *arena, const rayl_linear_wave *wave,
                                    const rayl_space *space, double omega, rayl_flow_solver *flow);

// Stores and judges the harmonics 0..highest, vectors of spaces[k > 0], that `wave` drives.
// Returns the size of each in sizes[k], as a speed: zero if it is all noise, but for harmonic 1.
void rayl_linear_wave_store(const rayl_linear_wave *wave, rayl_solution *solution, int highest,
                            const rayl_space *const spaces[2], double complex *const *harmonics,
                            double *sizes);
