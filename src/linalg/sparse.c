// SPDX-License-Identifier: GPL-3.0-or-later
#include "linalg/sparse.h"

#include <math.h>
#include <suitesparse/umfpack.h>

#include "linalg/assembly.h"

struct rayl_sparse_factors {
  int order;
  bool real;
  void *numeric;
  double control[UMFPACK_CONTROL];
  double *scales, *load, *work;
  long *indices;
};

static void destroy(void *object) {
  rayl_sparse_factors *const factors = object;
  (factors->real ? umfpack_dl_free_numeric : umfpack_zl_free_numeric)(&factors->numeric);
}

static long factor_real(const rayl_sparse_matrix *a, rayl_sparse_factors *factors) {
  void *symbolic = NULL;
  long status = umfpack_dl_qsymbolic(a->order, a->order, a->starts, a->rows, NULL, factors->indices,
                                     &symbolic, factors->control, NULL);
  if (status == UMFPACK_OK)
    status = umfpack_dl_numeric(a->starts, a->rows, a->entries, symbolic, &factors->numeric,
                                factors->control, NULL);
  umfpack_dl_free_symbolic(&symbolic);
  return status;
}

static long factor_complex(const rayl_sparse_matrix *a, rayl_sparse_factors *factors) {
  void *symbolic = NULL;
  long status = umfpack_zl_qsymbolic(a->order, a->order, a->starts, a->rows, NULL, NULL,
                                     factors->indices, &symbolic, factors->control, NULL);
  if (status == UMFPACK_OK)
    status = umfpack_zl_numeric(a->starts, a->rows, a->entries, NULL, symbolic, &factors->numeric,
                                factors->control, NULL);
  umfpack_zl_free_symbolic(&symbolic);
  return status;
}

rayl_sparse_factors *rayl_sparse_factor(rayl_arena *arena, const rayl_element_system *system) {
  RAYL_SCRATCH(scratch);
  const rayl_sparse_matrix matrix = rayl_sparse_assemble(&scratch, system);
  rayl_sparse_factors *const factors = RAYL_NEW(arena, rayl_sparse_factors, 1);
  *factors = (rayl_sparse_factors){.order = matrix.order,
                                   .real = matrix.lanes == 1,
                                   .scales = RAYL_NEW(arena, double, matrix.order),
                                   .load = RAYL_NEW(arena, double, 2 * matrix.order),
                                   .work = RAYL_NEW(arena, double, 4 * matrix.order),
                                   .indices = RAYL_NEW(arena, long, matrix.order)};
  RAYL_COPY(factors->scales, matrix.scales, matrix.order);
  umfpack_dl_defaults(factors->control);
  factors->control[UMFPACK_STRATEGY] = UMFPACK_STRATEGY_SYMMETRIC;
  factors->control[UMFPACK_ORDERING] = UMFPACK_ORDERING_GIVEN;
  factors->control[UMFPACK_SCALE] = UMFPACK_SCALE_NONE;
  factors->control[UMFPACK_SINGLETONS] = 0;
  factors->control[UMFPACK_IRSTEP] = 0; // callers refine against the operator itself
  for (int i = 0; i < matrix.order; i++) factors->indices[i] = i;
  if (matrix.order == 0) return factors;
  if ((factors->real ? factor_real : factor_complex)(&matrix, factors) ==
      UMFPACK_ERROR_out_of_memory)
    rayl_out_of_memory();
  rayl_arena_defer(arena, destroy, factors);
  return factors;
}

void rayl_sparse_solve(rayl_sparse_factors *factors, double *vector) {
  const int lanes = factors->real ? 1 : 2, doubles = lanes * factors->order;
  for (int i = 0; i < doubles; i++) factors->load[i] = factors->scales[i / lanes] * vector[i];
  const long status =
      factors->real
          ? umfpack_dl_wsolve(UMFPACK_A, NULL, NULL, NULL, vector, factors->load, factors->numeric,
                              factors->control, NULL, factors->indices, factors->work)
          : umfpack_zl_wsolve(UMFPACK_A, NULL, NULL, NULL, NULL, vector, NULL, factors->load, NULL,
                              factors->numeric, factors->control, NULL, factors->indices,
                              factors->work);
  for (int i = 0; i < doubles; i++)
    vector[i] *= status == UMFPACK_OK ? factors->scales[i / lanes] : (double)NAN;
}
