// SPDX-License-Identifier: GPL-3.0-or-later
// What loaded boundaries and membranes add to the nonlinear resolved models.
#pragma once

#include "models/common/boundaries.h"
#include "models/common/flow.h"
#include "models/common/motion.h"

// The real space of the mean flow, which has no normal velocity where that flow is stopped.
const rayl_space *rayl_mean_space(rayl_arena *arena, const rayl_problem *problem,
                                  const rayl_space *space);

// The case's motion, and beside it that of the boundaries which stop the mean flow but yield to
// harmonic 1, `first`. That has `drive` times the amplitude of `motion`.
rayl_motion rayl_motion_with_yielding(rayl_arena *arena, const rayl_motion *motion, double drive,
                                      const rayl_space *space, const double complex *first);

// The harmonics 0..highest of a flow, as vectors of spaces[k > 0].
typedef struct {
  const rayl_space *const *spaces;
  int highest;
  const double complex *const *u;
} rayl_harmonic_vectors;

// Adds the equations' products on those boundaries to residuals[k]; or, with `du`, their
// derivative.
void rayl_loaded_add_products(const rayl_problem *problem, const rayl_equations *equations,
                              rayl_harmonic_vectors flow, const double complex *const *du,
                              double complex *const *residuals);

// The same at one time, for a vector of a real space.
void rayl_loaded_add_products_now(const rayl_problem *problem, const rayl_equations *equations,
                                  const rayl_space *space, const double complex *u,
                                  double complex *residual);

// Subtracts harmonic k = 0 or 2 of their quadratic part from a load of spaces[k > 0].
void rayl_loaded_add_second_order(const rayl_problem *problem, const rayl_equations *equations,
                                  const rayl_space *const spaces[2], int k,
                                  const double complex *first, double complex *load);

// A membrane's equation holds where it is displaced to. Adds `factor` times what that leaves in the
// load of harmonic 2, whose form is `second`.
void rayl_membranes_sweep(const rayl_equations *equations, const rayl_motion *motion, double factor,
                          const rayl_form *second, const double complex *first,
                          double complex *load);
