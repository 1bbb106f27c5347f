// SPDX-License-Identifier: GPL-3.0-or-later
// Dense eigenproblems, by LAPACK. Matrices are column-major, and are overwritten.
#pragma once

#include <complex.h>

#include "base/arena.h"

typedef struct {
  int count;
  double *values;  // rising
  double *vectors; // x' B x = 1
} rayl_symmetric_pairs;

// Every A x = value B x with least < value <= most, for symmetric A and positive definite B.
// Reads their lower triangles.
rayl_status rayl_eigen_symmetric(rayl_arena *arena, int order, double *a, double *b, double least,
                                 double most, rayl_symmetric_pairs *pairs);

// Every A x = value B x, for an invertible B. The vectors have length 1.
rayl_status rayl_eigen_general(int order, double complex *a, double complex *b,
                               double complex *values, double complex *vectors);
