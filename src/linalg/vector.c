// SPDX-License-Identifier: GPL-3.0-or-later
// The threads share the work on a long vector, and each calls BLAS on its part.
#include "linalg/vector.h"

#include <cblas.h>
#include <omp.h>

#include "base/arena.h"
#include "base/numbers.h"

enum { LONG = 1 << 16 };

static int parts_of(int size) { return size < LONG ? 1 : omp_get_max_threads(); }
static int start_of(int size, int part, int parts) { return (int)((long long)size * part / parts); }

// Declares `first` and `count` for each part in turn. A short vector never meets OpenMP.
#define EACH_PART(size, statement)                                                                 \
  do {                                                                                             \
    const int parts = parts_of(size);                                                              \
    if (parts == 1) {                                                                              \
      const int first = 0, count = size;                                                           \
      statement;                                                                                   \
    } else {                                                                                       \
      _Pragma("omp parallel for") for (int part = 0; part < parts; part++) {                       \
        const int first = start_of(size, part, parts);                                             \
        const int count = start_of(size, part + 1, parts) - first;                                 \
        statement;                                                                                 \
      }                                                                                            \
    }                                                                                              \
  } while (0)

void rayl_vector_zero(int size, double complex *x) { EACH_PART(size, RAYL_ZERO(x + first, count)); }

void rayl_vector_add(int size, double complex factor, const double complex *x, double complex *y) {
  EACH_PART(size, cblas_zaxpy(count, &factor, x + first, 1, y + first, 1));
}

void rayl_vector_scale(int size, double factor, double complex *x) {
  EACH_PART(size, cblas_zdscal(count, factor, x + first, 1));
}

double complex rayl_vector_dot(int size, const double complex *x, const double complex *y) {
  const int parts = parts_of(size);
  double complex sum = 0, of_part[parts];
  if (parts == 1) {
    cblas_zdotc_sub(size, x, 1, y, 1, &sum);
    return sum;
  }
#pragma omp parallel for
  for (int part = 0; part < parts; part++) {
    const int first = start_of(size, part, parts);
    cblas_zdotc_sub(start_of(size, part + 1, parts) - first, x + first, 1, y + first, 1,
                    &of_part[part]);
  }
  for (int part = 0; part < parts; part++) sum += of_part[part]; // in order, so runs agree
  return sum;
}

// BLAS's norm guards against overflow and underflow, and takes ten times as long for it.
double rayl_vector_norm(int size, const double complex *x) {
  const double square = creal(rayl_vector_dot(size, x, x));
  return square > 1e-280 && square < 1e280 ? sqrt(square) : cblas_dznrm2(size, x, 1);
}

void rayl_vector_decompose(int size, bool real, int count, double complex *const *basis,
                           double complex *x, double complex *parts) {
  for (int i = 0; i < count; i++) {
    const double complex overlap = rayl_vector_dot(size, basis[i], x);
    parts[i] = real ? creal(overlap) : overlap;
    rayl_vector_add(size, -parts[i], basis[i], x);
  }
  const double length = rayl_vector_norm(size, x);
  if (length > 0) rayl_vector_scale(size, 1 / length, x);
  parts[count] = length;
}

double rayl_orthonormalize(int size, int count, double complex *const *basis, double complex *x) {
  double complex parts[count + 1];
  rayl_vector_decompose(size, false, count, basis, x, parts);
  return creal(parts[count]);
}
