// SPDX-License-Identifier: GPL-3.0-or-later
#include "linalg/eigen.h"

#include <cblas.h>
#include <lapacke.h>

static rayl_status check(lapack_int info) {
  if (info == LAPACK_WORK_MEMORY_ERROR) rayl_out_of_memory();
  if (info == 0) return RAYL_OK;
  return rayl_fail(RAYL_UNRESOLVED, "an eigenproblem is singular or not finite");
}

rayl_status rayl_eigen_symmetric(rayl_arena *arena, int order, double *a, double *b, double least,
                                 double most, rayl_symmetric_pairs *pairs) {
  RAYL_SCRATCH(scratch);
  const int n = order;
  double *const vectors = RAYL_NEW(&scratch, double, ((size_t)n * (size_t)n));
  pairs->values = RAYL_NEW(arena, double, n);
  RAYL_TRY(check(LAPACKE_dpotrf(LAPACK_COL_MAJOR, 'L', n, b, n)));
  RAYL_TRY(check(LAPACKE_dsygst(LAPACK_COL_MAJOR, 1, 'L', n, a, n, b, n)));
  RAYL_TRY(check(LAPACKE_dsyevr(LAPACK_COL_MAJOR, 'V', 'V', 'L', n, a, n, least, most, 0, 0, 0,
                                &pairs->count, pairs->values, vectors, n,
                                RAYL_NEW(&scratch, int, 2 * n))));
  cblas_dtrsm(CblasColMajor, CblasLeft, CblasLower, CblasTrans, CblasNonUnit, n, pairs->count, 1, b,
              n, vectors, n);
  pairs->vectors = RAYL_NEW(arena, double, (n * pairs->count));
  RAYL_COPY(pairs->vectors, vectors, n * pairs->count);
  return RAYL_OK;
}

// Without balancing, which spoils the vectors of a matrix that is diagonal but for rounding.
rayl_status rayl_eigen_general(int order, double complex *a, double complex *b,
                               double complex *values, double complex *vectors) {
  RAYL_SCRATCH(scratch);
  const int n = order;
  int low, high;
  double norm, *const unused = RAYL_NEW(&scratch, double, n);
  RAYL_TRY(check(LAPACKE_zgesv(LAPACK_COL_MAJOR, n, n, b, n, RAYL_NEW(&scratch, int, n), a, n)));
  return check(LAPACKE_zgeevx(LAPACK_COL_MAJOR, 'N', 'N', 'V', 'N', n, a, n, values, NULL, 1,
                              vectors, n, &low, &high, unused, &norm, unused, unused));
}
