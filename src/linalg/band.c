// SPDX-License-Identifier: GPL-3.0-or-later
// LAPACK makes a library call or two for each column, which on short columns is most of its time,
// and it works through the zeros that pivoting did not fill. So it factors only wide bands, where
// it works in blocks, and the substitutions are ours.
#include "linalg/band.h"

#include <lapacke.h>

#include "linalg/entry.h"

enum { WIDEST_UNBLOCKED = 64 };

// The band's storage as doubles. A real matrix is closed up to one double an entry.
typedef struct {
  int size, bandwidth, lanes;
  double *storage;
} columns;

static inline double *entry_at(columns a, int i, int j) {
  return a.storage + a.lanes * (j * 3 * a.bandwidth + 2 * a.bandwidth + i);
}
static inline int first_row(columns a, int j) { return rayl_max(0, j - a.bandwidth); }
static inline int end_row(columns a, int j) { return rayl_min(a.size, j + a.bandwidth + 1); }

// Pivoting compares rows, and those of a thin element's equations differ by many orders.
RAYL_WIDE static columns equilibrate(const rayl_band *band, double *restrict scale) {
  RAYL_SCRATCH(scratch);
  const columns given = {band->size, band->bandwidth, 2, (double *)band->storage};
  double *restrict const sums = RAYL_NEW(&scratch, double, 2 * given.size);
  for (int j = 0; j < given.size; j++) {
    const double *const column = entry_at(given, 0, j);
    for (int i = 2 * first_row(given, j), end = 2 * end_row(given, j); i < end; i++)
      sums[i] += fabs(column[i]);
  }
  columns a = {given.size, given.bandwidth, 1, given.storage};
  for (int i = 0; i < a.size; i++) {
    scale[i] = 1 / (sums[2 * i] + sums[2 * i + 1]);
    if (sums[2 * i + 1] != 0) a.lanes = 2;
  }
  for (int j = 0; j < a.size; j++) {
    double complex *const from = rayl_band_column(band, j);
    double *const to = entry_at(a, 0, j);
    const int first = first_row(a, j), end = end_row(a, j);
    if (a.lanes == 2)
      for (int i = first; i < end; i++) from[i] *= scale[i];
    else
      for (int i = first; i < end; i++) to[i] = creal(from[i]) * scale[i];
  }
  return a;
}

// Of the diagonal and the `below` entries under it.
static inline int largest_entry(columns a, const double *diagonal, int below) {
  int pivot = 0;
  double largest = rayl_entry_size(a.lanes, diagonal, 0);
  for (int i = 1; i <= below; i++)
    if (rayl_entry_size(a.lanes, diagonal, i) > largest)
      largest = rayl_entry_size(a.lanes, diagonal, pivot = i);
  return pivot;
}

// Takes multiples of row j from the `below` rows under it, in the columns up to `end`. Zeros pad
// the multipliers to whole vectors.
RAYL_INLINE void eliminate_below(columns a, int j, int below, int end) {
  double *const diagonal = entry_at(a, j, j);
  const double size = rayl_entry_size(a.lanes, diagonal, 0);
  const double complex inverse = 1 / (rayl_entry_get(a.lanes, diagonal) / size) / size;
  const int quads = (a.lanes * below + 3) / 4;
  rayl_quad plain[WIDEST_UNBLOCKED / 2 + 1], turned[WIDEST_UNBLOCKED / 2 + 1]; // the second times i
  plain[a.lanes * below / 4] = turned[a.lanes * below / 4] = (rayl_quad){0};
  for (int i = 0; i < a.lanes * below; i += a.lanes) {
    const double complex multiplier = inverse * rayl_entry_get(a.lanes, diagonal + a.lanes + i);
    rayl_entry_put(a.lanes, multiplier, diagonal + a.lanes + i);
    rayl_entry_put(a.lanes, multiplier, (double *)plain + i);
    if (a.lanes == 2) rayl_entry_put(a.lanes, RAYL_I * multiplier, (double *)turned + i);
  }
  for (int k = j + 1; k < end; k++) {
    const double complex factor = rayl_entry_get(a.lanes, entry_at(a, j, k));
    rayl_quad *const to = (rayl_quad *)entry_at(a, j + 1, k);
    if (cimag(factor) != 0)
      for (int q = 0; q < quads; q++)
        to[q] = to[q] - creal(factor) * plain[q] - cimag(factor) * turned[q];
    else
      for (int q = 0; q < quads; q++) to[q] -= creal(factor) * plain[q];
  }
}

// Gaussian elimination with partial pivoting, in the layout of LAPACK's gbtrf.
RAYL_INLINE void eliminate_all(columns a, int *pivots) {
  for (int j = a.bandwidth + 1; j < a.size; j++) {
    const int top = rayl_max(0, j - 2 * a.bandwidth);
    RAYL_ZERO(entry_at(a, top, j), a.lanes * (j - a.bandwidth - top));
  }
  for (int j = 0, filled = 0; j < a.size; j++) {
    const double *const diagonal = entry_at(a, j, j);
    int below = end_row(a, j) - j - 1;
    while (below > 0 && rayl_entry_size(a.lanes, diagonal, below) == 0) below--;
    const int pivot = j + largest_entry(a, diagonal, below);
    pivots[j] = pivot + 1;
    if (rayl_entry_size(a.lanes, diagonal, pivot - j) == 0) continue;

    filled = rayl_max(filled, end_row(a, pivot));
    for (int k = j; pivot > j && k < filled; k++) {
      const double complex upper = rayl_entry_get(a.lanes, entry_at(a, j, k));
      rayl_entry_put(a.lanes, rayl_entry_get(a.lanes, entry_at(a, pivot, k)), entry_at(a, j, k));
      rayl_entry_put(a.lanes, upper, entry_at(a, pivot, k));
    }
    eliminate_below(a, j, below, filled);
  }
}

RAYL_FUSED static void factor_unblocked(columns a, int *pivots) {
  if (a.lanes == 1) // as a constant
    eliminate_all((columns){a.size, a.bandwidth, 1, a.storage}, pivots);
  else
    eliminate_all((columns){a.size, a.bandwidth, 2, a.storage}, pivots);
}

// Leaves out the ends of columns that are below rounding beside the equilibrated rows.
static void pack(rayl_arena *arena, columns a, rayl_band_lu *lu) {
  const double negligible = 1e-18;
  int count = 0;
  for (int j = 0; j < a.size; j++) {
    const double *const column = entry_at(a, 0, j);
    const double least_above = negligible * rayl_entry_size(a.lanes, column, j);
    int below = end_row(a, j) - j - 1, above = rayl_min(j, 2 * a.bandwidth);
    while (below > 0 && rayl_entry_size(a.lanes, column, j + below) < negligible) below--;
    while (above > 0 && rayl_entry_size(a.lanes, column, j - above) < least_above) above--;
    lu->below[j] = below, lu->above[j] = above;
    count += below + 1 + above;
  }

  double *next = lu->entries = RAYL_UNSET(arena, double, (a.lanes * count));
  for (int j = 0; j < a.size; next += a.lanes * lu->below[j++])
    RAYL_COPY(next, entry_at(a, j + 1, j), a.lanes * lu->below[j]);
  for (int j = a.size - 1; j >= 0; next += a.lanes * (1 + lu->above[j--])) {
    rayl_entry_put(a.lanes, -1 / rayl_entry_get(a.lanes, entry_at(a, j, j)), next);
    RAYL_COPY(next + a.lanes, entry_at(a, j - lu->above[j], j), a.lanes * lu->above[j]);
  }
}

rayl_band_lu rayl_band_factor(rayl_arena *arena, const rayl_band *band) {
  const int size = band->size, bandwidth = band->bandwidth, stride = 3 * bandwidth + 1;
  int *const indices = RAYL_UNSET(arena, int, 3 * size);
  rayl_band_lu lu = {.size = size,
                     .row_scale = RAYL_UNSET(arena, double, size),
                     .pivots = indices,
                     .below = indices + size,
                     .above = indices + 2 * size};
  const columns a = equilibrate(band, lu.row_scale);
  lu.real = a.lanes == 1;
  if (bandwidth <= WIDEST_UNBLOCKED)
    factor_unblocked(a, lu.pivots);
  else if (lu.real)
    LAPACKE_dgbtrf_work(LAPACK_COL_MAJOR, size, size, bandwidth, bandwidth, a.storage, stride,
                        lu.pivots);
  else
    LAPACKE_zgbtrf_work(LAPACK_COL_MAJOR, size, size, bandwidth, bandwidth, band->storage, stride,
                        lu.pivots);
  pack(arena, a, &lu);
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

RAYL_INLINE void substitute(const rayl_band_lu *lu, bool real, rayl_pair *restrict x) {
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
    for (int i = j - above; i < j; i++) entry = eliminate(real, entry, &known, &x[i]);
  }
}

RAYL_WIDE void rayl_band_solve(const rayl_band_lu *lu, rayl_pair *x) {
  for (int i = 0; i < lu->size; i++) x[i] *= lu->row_scale[i];
  if (lu->real)
    substitute(lu, true, x);
  else
    substitute(lu, false, x);
}
