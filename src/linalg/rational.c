// SPDX-License-Identifier: GPL-3.0-or-later
// The weights minimise the linearised misfit, sum w_j (f_i - f_j) / (x_i - x_j), at the samples i
// that are no support points: they are the last singular vector of the stacked Loewner matrices.
// The sample that is met worst becomes the next support point.
#include "linalg/rational.h"

#include <cblas.h>
#include <lapacke.h>
#include <stdbool.h>

#include "base/numbers.h"

void rayl_rational_evaluate(const rayl_rational *fit, double x, double *values) {
  double denominator = 0;
  RAYL_ZERO(values, fit->functions);
  for (int j = 0; j < fit->count; j++) {
    const rayl_rational_sample *const point = &fit->support[j];
    if (x == point->x) {
      RAYL_COPY(values, point->values, fit->functions);
      return;
    }
    const double term = fit->weights[j] / (x - point->x);
    denominator += term;
    for (int f = 0; f < fit->functions; f++) values[f] += term * point->values[f];
  }
  for (int f = 0; f < fit->functions; f++) values[f] /= denominator;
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

// The columns are scaled to one length, since the weights span many powers of ten.
static void find_weights(rayl_rational *fit, int count, const rayl_rational_sample *samples) {
  RAYL_SCRATCH(scratch);
  const int n = fit->count, rows = rayl_max((count - n) * fit->functions, n);
  double *const loewner = RAYL_NEW(&scratch, double, ((size_t)rows * (size_t)n));
  double *const lengths = RAYL_NEW(&scratch, double, n);
  double *const vectors = RAYL_NEW(&scratch, double, (n * n));
  for (int j = 0; j < n; j++) {
    double *const column = loewner + (ptrdiff_t)j * rows, *entry = column;
    for (const rayl_rational_sample *at = samples; at < samples + count; at++) {
      if (is_support(fit, at->x)) continue;
      for (int f = 0; f < fit->functions; f++, entry++)
        if (at->scales[f] > 0)
          *entry = (at->values[f] - fit->support[j].values[f]) / at->scales[f] /
                   (at->x - fit->support[j].x);
    }
    lengths[j] = fmax(cblas_dnrm2(rows, column, 1), 1e-300);
    cblas_dscal(rows, 1 / lengths[j], column, 1);
  }
  const lapack_int info = LAPACKE_dgesvd(LAPACK_COL_MAJOR, 'N', 'A', rows, n, loewner, rows,
                                         RAYL_NEW(&scratch, double, n), NULL, 1, vectors, n,
                                         RAYL_NEW(&scratch, double, n));
  for (int j = 0; j < n; j++) fit->weights[j] = info ? NAN : vectors[j * n + n - 1] / lengths[j];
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
                                const rayl_rational_sample *samples, double tolerance) {
  rayl_rational fit = {.functions = earlier->functions,
                       .count = earlier->count,
                       .support = RAYL_NEW(arena, rayl_rational_sample, count),
                       .weights = RAYL_NEW(arena, double, count)};
  if (fit.count)
    RAYL_COPY(fit.support, earlier->support, fit.count);
  else
    fit.support[fit.count++] = samples[0];
  for (;;) {
    find_weights(&fit, count, samples);
    const rayl_rational_sample *const worst = worst_sample(&fit, count, samples);
    if (fit.misfit <= tolerance || fit.count >= count - 2) return fit;
    fit.support[fit.count++] = *worst;
  }
}

// They are the finite eigenvalues of the pencil [0 w; 1 diag(x)] - lambda diag(0, 1, ..., 1).
int rayl_rational_poles(rayl_arena *arena, const rayl_rational *fit, double complex **poles) {
  RAYL_SCRATCH(scratch);
  const int n = fit->count + 1;
  double *const a = RAYL_NEW(&scratch, double, (2 * n * n + 3 * n)), *const b = a + n * n;
  double *const real = b + n * n, *const imaginary = real + n, *const divisor = imaginary + n;
  const double length = cblas_dnrm2(fit->count, fit->weights, 1);
  for (int j = 1; j < n; j++) {
    a[j] = sqrt(fabs(fit->weights[j - 1]) / length);
    a[j * n] = copysign(a[j], fit->weights[j - 1]);
    a[j * n + j] = fit->support[j - 1].x, b[j * n + j] = 1;
  }
  *poles = RAYL_NEW(arena, double complex, n);
  if (LAPACKE_dggev(LAPACK_COL_MAJOR, 'N', 'N', n, a, n, b, n, real, imaginary, divisor, NULL, 1,
                    NULL, 1))
    return 0;
  int count = 0;
  for (int j = 0; j < n; j++)
    if (imaginary[j] * divisor[j] > 0)
      (*poles)[count++] = rayl_complex(real[j], imaginary[j]) / divisor[j];
  return count;
}
