// SPDX-License-Identifier: GPL-3.0-or-later
// The weights minimise the linearised misfit, sum w_j (f_i - f_j) / (x_i - x_j), at the samples i
// that are no support points: they are the last singular vector of the stacked Loewner matrices.
// The sample that is met worst becomes the next support point.
#include "linalg/rational.h"

#include <assert.h>
#include <cblas.h>
#include <float.h>
#include <lapacke.h>
#include <stdbool.h>

#include "base/numbers.h"

enum { BLOCK = 32, INVERSE_ITERATIONS = 13 }; // each with the factor or its transpose

// to += factor from, where a factor of real functions is real.
RAYL_WIDE static void accumulate(const rayl_rational *fit, double complex factor,
                                 const double *restrict from, double *restrict to) {
  const double re = creal(factor), im = cimag(factor);
  const int count = fit->functions;
  if (!fit->complex_valued)
    for (int f = 0; f < count; f++) to[f] += re * from[f];
  else
    for (int f = 0; f < count; f += 2) {
      to[f] += re * from[f] - im * from[f + 1];
      to[f + 1] += re * from[f + 1] + im * from[f];
    }
}

void rayl_rational_shares(const rayl_rational *fit, double x, double complex *shares) {
  double complex denominator = 0;
  for (int j = 0; j < fit->count; j++) {
    if (x == fit->support[j].x) {
      for (int i = 0; i < fit->count; i++) shares[i] = i == j;
      return;
    }
    denominator += shares[j] = fit->weights[j] / (x - fit->support[j].x);
  }
  const double complex inverse = 1 / denominator;
  for (int j = 0; j < fit->count; j++) shares[j] *= inverse;
}

void rayl_rational_evaluate(const rayl_rational *fit, double x, double *values) {
  assert(fit->count > 0);
  double complex shares[fit->count];
  rayl_rational_shares(fit, x, shares);
  RAYL_ZERO(values, fit->functions);
  for (int j = 0; j < fit->count; j++) accumulate(fit, shares[j], fit->support[j].values, values);
}

void rayl_rational_residues(const rayl_rational *fit, double complex pole, double *residues) {
  double complex slope = 0; // of the denominator
  for (int j = 0; j < fit->count; j++)
    slope -= fit->weights[j] / (pole - fit->support[j].x) / (pole - fit->support[j].x);
  RAYL_ZERO(residues, fit->functions);
  for (int j = 0; j < fit->count; j++)
    accumulate(fit, fit->weights[j] / (pole - fit->support[j].x) / slope, fit->support[j].values,
               residues);
}

double rayl_scaled_distance(int count, const double *a, const double *b, const double *scales) {
  double most = 0;
  for (int i = 0; i < count; i++) {
    const double distance = a[i] == b[i] ? 0 : fabs(a[i] - b[i]) / scales[i];
    most = isnan(distance) ? INFINITY : fmax(most, distance);
  }
  return most;
}

static bool is_support(const rayl_rational *fit, double x) {
  for (int j = 0; j < fit->count; j++)
    if (fit->support[j].x == x) return true;
  return false;
}

// The unit vector that the matrix shortens most, or NaN. `rows` counts doubles, and the matrix is
// overwritten. Inverse iteration with its triangular factor is far cheaper than a decomposition.
// Where it converges slowly, the vectors that it mixes are all about as good.
static void last_singular_vector(bool complex_valued, int rows, int n, double *matrix,
                                 double complex *vector) {
  RAYL_SCRATCH(scratch);
  double complex *const r = RAYL_NEW(&scratch, double complex, (n * n));
  double complex *const work = RAYL_NEW(&scratch, double complex, (BLOCK * n + n));
  if (complex_valued)
    LAPACKE_zgeqrf_work(LAPACK_COL_MAJOR, rows / 2, n, (double complex *)matrix, rows / 2, work,
                        work + n, BLOCK * n);
  else
    LAPACKE_dgeqrf_work(LAPACK_COL_MAJOR, rows, n, matrix, rows, (double *)work,
                        (double *)(work + n), BLOCK * n);
  for (int j = 0; j < n; j++) {
    const double *const column = matrix + (ptrdiff_t)j * rows;
    for (int i = 0; i <= j; i++)
      r[j * n + i] = complex_valued ? rayl_complex(column[2 * i], column[2 * i + 1]) : column[i];
    if (rayl_size(r[j * n + j]) < DBL_EPSILON) r[j * n + j] = DBL_EPSILON;
    vector[j] = j == n - 1;
  }
  for (int step = 0; step < INVERSE_ITERATIONS; step++) {
    cblas_ztrsv(CblasColMajor, CblasUpper, step % 2 ? CblasConjTrans : CblasNoTrans, CblasNonUnit,
                n, r, n, vector, 1);
    cblas_zdscal(n, 1 / cblas_dznrm2(n, vector, 1), vector, 1);
  }
}

// The columns are scaled to one length, since the weights span many powers of ten.
static void find_weights(rayl_rational *fit, int count, const rayl_rational_sample *samples) {
  RAYL_SCRATCH(scratch);
  const int n = fit->count, rows = rayl_max((count - n) * fit->functions, 2 * n);
  double *const loewner = RAYL_NEW(&scratch, double, ((size_t)rows * (size_t)n));
  double *const lengths = RAYL_NEW(&scratch, double, n);
  double *const inverses = RAYL_NEW(&scratch, double, fit->functions);
  double *entries = loewner;
  for (const rayl_rational_sample *at = samples; at < samples + count; at++) {
    if (is_support(fit, at->x)) continue;
    for (int f = 0; f < fit->functions; f++)
      inverses[f] = at->scales[f] > DBL_MIN ? 1 / at->scales[f] : 0;
    for (int j = 0; j < n; j++) {
      const double *const support = fit->support[j].values,
                          cauchy = 1 / (at->x - fit->support[j].x);
      for (int f = 0; f < fit->functions; f++)
        entries[(ptrdiff_t)j * rows + f] = (at->values[f] - support[f]) * inverses[f] * cauchy;
    }
    entries += fit->functions;
  }
  for (int j = 0; j < n; j++) {
    double *const column = loewner + (ptrdiff_t)j * rows;
    lengths[j] = cblas_dnrm2(rows, column, 1);
    if (lengths[j] < DBL_MIN) lengths[j] = 1;
    cblas_dscal(rows, 1 / lengths[j], column, 1);
  }
  last_singular_vector(fit->complex_valued, rows, n, loewner, fit->weights);
  for (int j = 0; j < n; j++) fit->weights[j] /= lengths[j];
}

static const rayl_rational_sample *worst_sample(rayl_rational *fit, int count,
                                                const rayl_rational_sample *samples) {
  RAYL_SCRATCH(scratch);
  double *const values = RAYL_NEW(&scratch, double, fit->functions);
  const rayl_rational_sample *worst = NULL;
  fit->misfit = 0;
  for (const rayl_rational_sample *at = samples; at < samples + count; at++) {
    rayl_rational_evaluate(fit, at->x, values);
    const double misfit = rayl_scaled_distance(fit->functions, values, at->values, at->scales);
    if (misfit > fit->misfit) fit->misfit = misfit, worst = at;
  }
  return worst;
}

rayl_rational rayl_rational_fit(rayl_arena *arena, const rayl_rational *earlier, int count,
                                const rayl_rational_sample *samples, double tolerance, int most) {
  rayl_rational fit = {.functions = earlier->functions,
                       .complex_valued = earlier->complex_valued,
                       .count = earlier->count,
                       .support = RAYL_NEW(arena, rayl_rational_sample, count),
                       .weights = RAYL_NEW(arena, double complex, count)};
  if (fit.count)
    RAYL_COPY(fit.support, earlier->support, fit.count);
  else
    fit.support[fit.count++] = samples[0];
  for (;;) {
    find_weights(&fit, count, samples);
    const rayl_rational_sample *const worst = worst_sample(&fit, count, samples);
    if (fit.misfit <= tolerance || fit.count >= most) return fit;
    fit.support[fit.count++] = *worst;
  }
}

// They are the finite eigenvalues of the pencil [0 w; 1 diag(x)] - lambda diag(0, 1, ..., 1), here
// with x centred and scaled, and the weights shared between the row and the column.
int rayl_rational_poles(rayl_arena *arena, const rayl_rational *fit, double complex **poles) {
  RAYL_SCRATCH(scratch);
  const int n = fit->count + 1;
  double complex *const a = RAYL_NEW(&scratch, double complex, (2 * n * n + 2 * n));
  double complex *const b = a + n * n, *const dividend = b + n * n, *const divisor = dividend + n;
  const double length = cblas_dznrm2(fit->count, fit->weights, 1), centre = fit->support[0].x;
  double radius = DBL_MIN;
  for (int j = 0; j < fit->count; j++) radius = fmax(radius, fabs(fit->support[j].x - centre));
  for (int j = 1; j < n; j++) {
    a[j] = a[j * n] = csqrt(fit->weights[j - 1] / length);
    a[j * n + j] = (fit->support[j - 1].x - centre) / radius, b[j * n + j] = 1;
  }
  *poles = RAYL_NEW(arena, double complex, n);
  if (LAPACKE_zggev(LAPACK_COL_MAJOR, 'N', 'N', n, a, n, b, n, dividend, divisor, NULL, 1, NULL, 1))
    return 0;
  int count = 0;
  for (int j = 0; j < n; j++) {
    if (cabs(divisor[j]) <= DBL_EPSILON * cabs(dividend[j])) continue;
    const double complex pole = dividend[j] / divisor[j];
    if (fit->complex_valued || cimag(pole) > sqrt(DBL_EPSILON))
      (*poles)[count++] = centre + radius * pole;
  }
  return count;
}
