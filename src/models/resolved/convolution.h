// SPDX-License-Identifier: GPL-3.0-or-later
// The products of a periodic flow, harmonic by harmonic. The harmonics 0..K lie one after the other
// in a vector, the mean in a real space and the others in a complex one.
#pragma once

#include "discretisation/space.h"
#include "equations/equations.h"
#include "spectral/plans.h"

typedef struct {
  const rayl_equations *equations;
  const rayl_space *spaces[2]; // [k > 0]
  const double complex *heat;  // harmonic 1 of what is released now; NULL is none
  int highest, size;
  int samples; // a period
  fftw_plan to_time, to_harmonics;
  double complex *gathered; // of each harmonic
  double *state;            // the flow where it was last linearised, at every point and time
  double complex *work;     // of each thread
} rayl_convolution;

rayl_convolution rayl_convolution_create(rayl_arena *arena, const rayl_equations *equations,
                                         const rayl_space *const spaces[2], int highest);

static inline int rayl_convolution_offset(const rayl_convolution *convolution, int k) {
  return k == 0 ? 0 : convolution->spaces[0]->size + (k - 1) * convolution->spaces[1]->size;
}

// Adds N(u) to the load, and linearises there.
void rayl_convolution_add(const rayl_convolution *convolution, const double complex *u,
                          double complex *load);

// Adds N'(u) du.
void rayl_convolution_add_linearised(const rayl_convolution *convolution, const double complex *du,
                                     double complex *load);
