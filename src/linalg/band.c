// SPDX-License-Identifier: GPL-3.0-or-later
// LAPACK makes a library call or two for each column, which on short columns is most of its time,
// and it works through the zeros that pivoting did not fill. So it factors only wide bands, where
// it works in blocks, and the substitutions are ours.
#include "linalg/band.h"

#include <lapacke.h>

#include "base/numbers.h"

enum { WIDEST_UNBLOCKED = 64 };

static int first_row(const rayl_band *band, int j) { return rayl_max(0, j - band->bandwidth); }
static int end_row(const rayl_band *band, int j) {
  return rayl_min(band->size, j + band->bandwidth + 1);
}

// Pivoting compares rows, and those of a thin element's equations differ by many orders.
RAYL_WIDE static void equilibrate(const rayl_band *band, double *restrict scale) {
  for (int j = 0; j < band->size; j++) {
    const double complex *const column = rayl_band_column(band, j);
    for (int i = first_row(band, j), end = end_row(band, j); i < end; i++)
      scale[i] += rayl_size(column[i]);
  }
  for (int i = 0; i < band->size; i++) scale[i] = 1 / scale[i];
  for (int j = 0; j < band->size; j++) {
    double complex *const column = rayl_band_column(band, j);
    for (int i = first_row(band, j), end = end_row(band, j); i < end; i++) column[i] *= scale[i];
  }
}

// to[1..count] -= factor from[1..count]
static inline void subtract_multiple(int count, double complex factor,
                                     const double complex *restrict from,
                                     double complex *restrict to) {
  if (cimag(factor) == 0)
    for (int i = 2; i < 2 * count + 2; i++)
      ((double *)to)[i] -= creal(factor) * ((const double *)from)[i];
  else
    for (int i = 1; i <= count; i++) to[i] -= factor * from[i];
}

// Gaussian elimination with partial pivoting, in the layout of zgbtrf.
RAYL_WIDE static void factor_unblocked(const rayl_band *band, int *pivots) {
  for (int j = 0; j < band->size; j++)
    RAYL_ZERO(rayl_band_column(band, j) + j - 2 * band->bandwidth, band->bandwidth);
  for (int j = 0, filled = 0; j < band->size; j++) {
    double complex *const diagonal = rayl_band_column(band, j) + j;
    int below = end_row(band, j) - j - 1, pivot = 0;
    while (below > 0 && diagonal[below] == 0) below--;
    double largest = rayl_size(*diagonal);
    for (int i = 1; i <= below; i++)
      if (rayl_size(diagonal[i]) > largest) largest = rayl_size(diagonal[pivot = i]);
    pivots[j] = j + pivot + 1;
    if (largest == 0) continue;

    filled = rayl_max(filled, end_row(band, j + pivot));
    for (int k = j; pivot && k < filled; k++) {
      double complex *const column = rayl_band_column(band, k) + j, first = column[0];
      column[0] = column[pivot], column[pivot] = first;
    }
    const double complex inverse = 1 / (*diagonal / largest) / largest;
    for (int i = 1; i <= below; i++) diagonal[i] *= inverse;
    for (int k = j + 1; k < filled; k++) {
      double complex *const column = rayl_band_column(band, k) + j;
      if (column[0] != 0) subtract_multiple(below, column[0], diagonal, column);
    }
  }
}

static bool is_real(const rayl_band *band) {
  for (int j = 0; j < band->size; j++)
    for (int i = first_row(band, j); i < end_row(band, j); i++)
      if (cimag(rayl_band_column(band, j)[i]) != 0) return false;
  return true;
}

static double *put(const rayl_band_lu *lu, double complex entry, double *next) {
  *next++ = creal(entry);
  if (!lu->real) *next++ = cimag(entry);
  return next;
}

// Leaves out the ends of columns that are below rounding beside the equilibrated rows.
static void pack(rayl_arena *arena, const rayl_band *band, rayl_band_lu *lu) {
  const double negligible = 1e-36; // squared
  int count = 0;
  for (int j = 0; j < band->size; j++) {
    const double complex *const diagonal = rayl_band_column(band, j) + j;
    int below = end_row(band, j) - j - 1, above = rayl_min(j, 2 * band->bandwidth);
    while (below > 0 && rayl_abs2(diagonal[below]) < negligible) below--;
    while (above > 0 && rayl_abs2(diagonal[-above]) < negligible * rayl_abs2(*diagonal)) above--;
    lu->below[j] = below, lu->above[j] = above;
    count += below + 1 + above;
  }

  double *next = lu->entries = RAYL_NEW(arena, double, lu->real ? count : 2 * count);
  for (int j = 0; j < band->size; j++)
    for (int i = 1; i <= lu->below[j]; i++) next = put(lu, rayl_band_column(band, j)[j + i], next);
  for (int j = band->size - 1; j >= 0; j--) {
    const double complex *const diagonal = rayl_band_column(band, j) + j;
    next = put(lu, -1 / *diagonal, next);
    for (int i = 1; i <= lu->above[j]; i++) next = put(lu, diagonal[-i], next);
  }
}

rayl_band_lu rayl_band_factor(rayl_arena *arena, const rayl_band *band) {
  const int size = band->size, bandwidth = band->bandwidth;
  int *const indices = RAYL_NEW(arena, int, 3 * size);
  rayl_band_lu lu = {.size = size,
                     .real = is_real(band),
                     .row_scale = RAYL_NEW(arena, double, size),
                     .pivots = indices,
                     .below = indices + size,
                     .above = indices + 2 * size};
  equilibrate(band, lu.row_scale);
  if (bandwidth <= WIDEST_UNBLOCKED)
    factor_unblocked(band, lu.pivots);
  else
    LAPACKE_zgbtrf_work(LAPACK_COL_MAJOR, size, size, bandwidth, bandwidth, band->storage,
                        3 * bandwidth + 1, lu.pivots);
  pack(arena, band, &lu);
  return lu;
}

// sum -= entry x, and moves on to the next entry.
static inline const double *eliminate(bool real, const double *entry, const rayl_pair *x,
                                      rayl_pair *sum) {
  if (real)
    *sum -= entry[0] * *x;
  else
    rayl_pair_subtract(sum, rayl_complex(entry[0], entry[1]), x);
  return entry + (real ? 1 : 2);
}

__attribute__((always_inline)) static inline void substitute(const rayl_band_lu *lu, bool real,
                                                             rayl_pair *restrict x) {
  const double *entry = lu->entries;
  for (int j = 0; j < lu->size; j++) {
    const int pivot = lu->pivots[j] - 1, below = lu->below[j];
    const rayl_pair known = x[pivot];
    x[pivot] = x[j], x[j] = known;
#pragma GCC unroll 4
    for (int i = 1; i <= below; i++) entry = eliminate(real, entry, &known, &x[j + i]);
  }
  for (int j = lu->size - 1; j >= 0; j--) {
    const int above = lu->above[j];
    rayl_pair known = {0};
    entry = eliminate(real, entry, &x[j], &known);
    x[j] = known;
#pragma GCC unroll 4
    for (int i = 1; i <= above; i++) entry = eliminate(real, entry, &known, &x[j - i]);
  }
}

RAYL_WIDE void rayl_band_solve(const rayl_band_lu *lu, rayl_pair *x) {
  for (int i = 0; i < lu->size; i++) x[i] *= lu->row_scale[i];
  if (lu->real)
    substitute(lu, true, x);
  else
    substitute(lu, false, x);
}
