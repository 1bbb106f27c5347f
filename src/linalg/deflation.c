// SPDX-License-Identifier: GPL-3.0-or-later
// Harmonic Ritz vectors, as in GCRO-DR. With orthonormal images C = A U, the eigenvalues of C^H U
// approximate those of the inverse of A, and its Schur vectors keep the images orthonormal.
#include "linalg/deflation.h"

#include <cblas.h>
#include <lapacke.h>
#include <stdbool.h>

#include "base/numbers.h"
#include "linalg/vector.h"

static const double OUTLYING = 0.8; // |log| of an eigenvalue that is worth its two vectors
enum { CHUNK = 256 };               // entries of the long vectors that are worked on at a time

// Column-major and without gaps. With `adjoint`, `left` has `inner` rows.
static double complex *multiply(rayl_arena *arena, bool adjoint, int rows, int inner, int columns,
                                const double complex *left, const double complex *right) {
  double complex *const product = RAYL_NEW(arena, double complex, (rows * columns));
  cblas_zgemm(CblasColMajor, adjoint ? CblasConjTrans : CblasNoTrans, CblasNoTrans, rows, columns,
              inner, &(double complex){1}, left, adjoint ? inner : rows, right, inner,
              &(double complex){0}, product, rows);
  return product;
}

static const double complex *chunk_of(rayl_arena *arena, int count, double complex *const *vectors,
                                      int first, int length) {
  double complex *const chunk = RAYL_UNSET(arena, double complex, (count * length));
  for (int j = 0; j < count; j++) RAYL_COPY(chunk + j * length, vectors[j] + first, length);
  return chunk;
}

// basis^H directions
static const double complex *overlaps(rayl_arena *arena, const rayl_deflation *deflation,
                                      const rayl_krylov_space *space) {
  const int rows = space->count + 1, kept = deflation->count;
  double complex *const sum = RAYL_NEW(arena, double complex, (rows * space->count));
  for (int j = kept; j < space->count; j++) sum[j * rows + j] = 1;
  for (int first = 0; kept > 0 && first < space->size; first += CHUNK) {
    RAYL_SCRATCH(scratch);
    const int length = rayl_min(CHUNK, space->size - first);
    rayl_vector_add(rows * kept, 1,
                    multiply(&scratch, true, rows, length, kept,
                             chunk_of(&scratch, rows, space->basis, first, length),
                             chunk_of(&scratch, kept, deflation->directions, first, length)),
                    sum);
  }
  return sum;
}

// Makes the n columns of `matrix` orthonormal, and returns the combinations that do so.
static const double complex *orthonormalize(rayl_arena *arena, int n, double complex *matrix) {
  double complex *const mixture = RAYL_NEW(arena, double complex, (n * n));
  double complex *columns[n], parts[n];
  for (int j = 0; j < n; j++) {
    columns[j] = matrix + j * (n + 1);
    rayl_vector_decompose(n + 1, false, j, columns, columns[j], parts);
    mixture[j * n + j] = 1 / parts[j];
    for (int i = 0; i < j; i++)
      rayl_vector_add(n, -parts[i] / parts[j], mixture + i * n, mixture + j * n);
  }
  return mixture;
}

// Puts the Schur vectors of the outlying eigenvalues first, and returns their number.
static int find_outliers(int n, double complex *matrix, double complex *vectors) {
  RAYL_SCRATCH(scratch);
  double complex *const values = RAYL_NEW(&scratch, double complex, n);
  int count = 0;
  if (LAPACKE_zgees(LAPACK_COL_MAJOR, 'V', 'N', NULL, n, matrix, n, &count, values, vectors, n))
    return 0;
  for (count = 0; count < rayl_min(n, RAYL_MOST_DEFLATED); count++) {
    int worst = count;
    double distance = 0;
    for (int j = count; j < n; j++) {
      const double own = cabs(clog(matrix[j * n + j]));
      if (own > distance) distance = own, worst = j;
    }
    if (distance < OUTLYING) break;
    LAPACKE_ztrexc_work(LAPACK_COL_MAJOR, 'V', n, matrix, n, vectors, n, worst + 1, count + 1);
  }
  return count;
}

// to = from weights. The two may have vectors in common.
static void combine(int size, int inner, double complex *const *from, int count,
                    const double complex *weights, double complex *const *to) {
#pragma omp parallel for
  for (int first = 0; first < size; first += CHUNK) {
    RAYL_SCRATCH(scratch);
    const int length = rayl_min(CHUNK, size - first);
    const double complex *const sums =
        multiply(&scratch, false, length, inner, count,
                 chunk_of(&scratch, inner, from, first, length), weights);
    for (int j = 0; j < count; j++) RAYL_COPY(to[j] + first, sums + j * length, length);
  }
}

void rayl_deflation_update(rayl_deflation *deflation, const rayl_krylov_space *space) {
  RAYL_SCRATCH(scratch);
  const int n = space->count;
  double complex *const images = RAYL_NEW(&scratch, double complex, ((n + 1) * n));
  RAYL_COPY(images, space->matrix, (n + 1) * n);
  const double complex *const mixture = orthonormalize(&scratch, n, images);
  const double complex *const in_basis =
      multiply(&scratch, false, n + 1, n, n, overlaps(&scratch, deflation, space), mixture);
  double complex *const schur = RAYL_NEW(&scratch, double complex, (n * n));
  const int count =
      find_outliers(n, multiply(&scratch, true, n, n + 1, n, images, in_basis), schur);
  if (count == 0) return;

  double complex **const directions = RAYL_NEW(&scratch, double complex *, n);
  for (int j = 0; j < n; j++)
    directions[j] = j < deflation->count ? deflation->directions[j] : space->basis[j];
  for (int j = 0; j < count; j++)
    if (!deflation->directions[j]) {
      deflation->directions[j] = RAYL_UNSET(deflation->arena, double complex, space->size);
      deflation->images[j] = RAYL_UNSET(deflation->arena, double complex, space->size);
    }
  combine(space->size, n, directions, count, multiply(&scratch, false, n, n, count, mixture, schur),
          deflation->directions);
  combine(space->size, n + 1, space->basis, count,
          multiply(&scratch, false, n + 1, n, count, images, schur), deflation->images);
  deflation->count = count;
}
