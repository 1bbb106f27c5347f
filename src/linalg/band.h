// SPDX-License-Identifier: GPL-3.0-or-later
// LU factors of a band matrix, for two right-hand sides at a time.
#pragma once

#include <complex.h>
#include <stdbool.h>

#include "base/arena.h"

// An unknown of both systems, as one vector of the processor: re, im, re, im.
typedef double rayl_pair __attribute__((vector_size(4 * sizeof(double))));

// sum -= factor x
static inline void rayl_pair_subtract(rayl_pair *sum, double complex factor, const rayl_pair *x) {
  const rayl_pair turned = {-(*x)[1], (*x)[0], -(*x)[3], (*x)[2]};
  *sum -= creal(factor) * *x + cimag(factor) * turned;
}

// A matrix in LAPACK's band storage, with room for the fill that pivoting causes.
typedef struct {
  int size, bandwidth; // entry (i, j) is zero where |i - j| > bandwidth
  double complex *storage;
} rayl_band;

static inline int rayl_band_storage_size(int size, int bandwidth) {
  return size * (3 * bandwidth + 1) + 1; // the last vector of a column may reach beyond it
}

// Column j, to be indexed by the row.
static inline double complex *rayl_band_column(const rayl_band *band, int j) {
  return band->storage + j * 3 * band->bandwidth + 2 * band->bandwidth;
}

typedef struct {
  int size;
  double *row_scale;
  int *pivots, *below, *above; // of each column: the row swapped in, the lengths of L and of U
  bool real;                   // then an entry is one double, not two
  double *entries;             // those columns in the order of use; U's start with -1/diagonal
} rayl_band_lu;

// Destroys `band`. A singular matrix shows as a solution that is not finite or does not refine.
rayl_band_lu rayl_band_factor(rayl_arena *arena, const rayl_band *band);

// Overwrites the right-hand sides with the solutions.
void rayl_band_solve(const rayl_band_lu *lu, rayl_pair *x);
