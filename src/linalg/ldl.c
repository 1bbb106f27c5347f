// SPDX-License-Identifier: GPL-3.0-or-later
// The columns are halved recursively, so nearly all the work is in products of matrices. LAPACK's
// symmetric factorisations have no partial form, and are slower than its LU at these sizes.
#include "linalg/ldl.h"

#include <cblas.h>

#include "base/arena.h"
#include "base/numbers.h"

// The columns that are eliminated one by one, and those that one product updates.
enum { NARROW = 4, TILE = 32, WIDE_TILE = 96, LARGE = 400 };

static const double ONE[2] = {1, 0}, MINUS_ONE[2] = {-1, 0};

static size_t triangle(int size) { return (size_t)size * (size_t)(size + 1) / 2; }

size_t rayl_front_work_size(rayl_front front) {
  return (size_t)(front.lanes * front.size) * (size_t)(front.size + front.pivots);
}

size_t rayl_front_schur_size(rayl_front front) {
  return (size_t)front.lanes * triangle(front.size - front.pivots);
}

size_t rayl_front_factor_size(rayl_front front) {
  return (size_t)front.lanes * triangle(front.size) - rayl_front_schur_size(front);
}

static size_t at(rayl_front front, int row, int column) {
  return (size_t)front.lanes * ((size_t)column * (size_t)front.size + (size_t)row);
}

// A tile's product also passes over some entries above the diagonal, which must stay finite.
void rayl_front_clear(rayl_front front, double *matrix) {
  for (int j = 0; j < front.size; j++) {
    const int top = rayl_max(j - (front.size < LARGE ? TILE : WIDE_TILE), 0);
    RAYL_ZERO(matrix + at(front, top, j), front.lanes * (front.size - top));
  }
}

static double complex get(int lanes, const double *entry) {
  return rayl_complex(entry[0], lanes == 2 ? entry[1] : 0);
}

static void put(int lanes, double complex value, double *entry) {
  entry[0] = creal(value);
  if (lanes == 2) entry[1] = cimag(value);
}

static void subtract(int lanes, int count, const double *multiple, const double *x, double *y) {
  if (lanes == 1)
    cblas_daxpy(count, -*multiple, x, 1, y, 1);
  else
    cblas_zaxpy(count, (const double[2]){-multiple[0], -multiple[1]}, x, 1, y, 1);
}

// Takes the eliminated columns [first, last) out of those from `last` to `end`. The columns of L D
// lie behind the matrix.
static void update(rayl_front front, double *a, int first, int last, int end) {
  const int n = front.size, tile = n < LARGE ? TILE : WIDE_TILE;
#pragma omp taskloop grainsize(1) if (n >= LARGE && end - last > tile)
  for (int j = last; j < end; j += tile) {
    const int width = rayl_min(tile, end - j);
    const double *const l = a + at(front, j, first), *const ld = a + at(front, j, n + first);
    if (front.lanes == 1)
      cblas_dgemm(CblasColMajor, CblasNoTrans, CblasTrans, n - j, width, last - first, -1, l, n, ld,
                  n, 1, a + at(front, j, j), n);
    else
      cblas_zgemm(CblasColMajor, CblasNoTrans, CblasTrans, n - j, width, last - first, MINUS_ONE, l,
                  n, ld, n, ONE, a + at(front, j, j), n);
  }
}

static void eliminate_narrow(rayl_front front, double *a, int first, int last) {
  const int n = front.size, lanes = front.lanes;
  for (int j = first; j < last; j++) {
    double *const column = a + at(front, j, j);
    for (int k = first; k < j; k++)
      subtract(lanes, n - j, a + at(front, j, n + k), a + at(front, j, k), column);
    RAYL_COPY(a + at(front, j, n + j), column, lanes * (n - j));
    // Scaled first, since the square of a pivot may be out of range.
    const double scale = 1 / rayl_entry_size(lanes, column, 0);
    put(lanes, scale / (scale * get(lanes, column)), column);
    if (lanes == 1)
      cblas_dscal(n - j - 1, *column, column + 1, 1);
    else
      cblas_zscal(n - j - 1, column, column + 2, 1);
  }
}

static void eliminate(rayl_front front, double *a, int first, int last) {
  if (last - first <= NARROW) {
    eliminate_narrow(front, a, first, last);
    return;
  }
  const int middle = first + (last - first + 2 * NARROW - 1) / (2 * NARROW) * NARROW;
  eliminate(front, a, first, middle);
  update(front, a, first, middle, last);
  eliminate(front, a, middle, last);
}

void rayl_front_eliminate(rayl_front front, double *matrix, double *factor, double *schur) {
  eliminate(front, matrix, 0, front.pivots);
  if (front.pivots) update(front, matrix, 0, front.pivots, front.size);
  for (int j = 0; j < front.size; j++) {
    double **const to = j < front.pivots ? &factor : &schur;
    RAYL_COPY(*to, matrix + at(front, j, j), front.lanes * (front.size - j));
    *to += front.lanes * (front.size - j);
  }
}

void rayl_front_add(rayl_front front, double *matrix, int count, const int *rows,
                    const double *schur) {
  for (int j = 0; j < count; j++) {
    double *const column = matrix + at(front, 0, rows[j]);
    if (front.lanes == 1)
      for (int i = j; i < count; i++) column[rows[i]] += *schur++;
    else
      for (int i = j; i < count; i++, schur += 2)
        ((double complex *)column)[rows[i]] += *(const double complex *)schur;
  }
}

static void substitute_forward(rayl_front front, const double *factor, double *x) {
  const int lanes = front.lanes;
  for (int j = 0; j < front.pivots; factor += lanes * (front.size - j++), x += lanes) {
    subtract(lanes, front.size - j - 1, x, factor + lanes, x + lanes);
    put(lanes, get(lanes, x) * get(lanes, factor), x);
  }
}

static void substitute_backward(rayl_front front, const double *factor, double *x) {
  const int lanes = front.lanes;
  factor += rayl_front_factor_size(front);
  for (int j = front.pivots - 1; j >= 0; j--) {
    const int below = front.size - j - 1;
    double *const own = x + lanes * j, sum[2];
    factor -= lanes * (below + 1);
    if (lanes == 1)
      *sum = cblas_ddot(below, factor + 1, 1, own + 1, 1);
    else
      cblas_zdotu_sub(below, factor + 2, 1, own + 2, 1, sum);
    put(lanes, get(lanes, own) - get(lanes, sum), own);
  }
}

void rayl_front_substitute(rayl_front front, const double *factor, bool forward, const int *rows,
                           double *vector, double *work) {
  const int lanes = front.lanes;
  for (int i = 0; i < front.size; i++)
    put(lanes, get(lanes, vector + lanes * rows[i]), work + lanes * i);
  (forward ? substitute_forward : substitute_backward)(front, factor, work);
  for (int i = 0; i < (forward ? front.size : front.pivots); i++)
    put(lanes, get(lanes, work + lanes * i), vector + lanes * rows[i]);
}
