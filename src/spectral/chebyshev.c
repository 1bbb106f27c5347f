// SPDX-License-Identifier: GPL-3.0-or-later
#include "spectral/chebyshev.h"

#include <cblas.h>

#include "base/arena.h"
#include "base/numbers.h"
#include "spectral/plans.h"

// Up to here a matrix product is faster than FFTW's cosine transform, and it needs no plan.
enum { MOST_BY_MATRIX = 128 };

// The sine keeps the points exactly symmetric.
static double point(int count, int j) { return sin(RAYL_PI * (2 * j + 1 - count) / (2 * count)); }

void rayl_chebyshev_points(int count, double *points) {
  for (int j = 0; j < count; j++) points[j] = point(count, j);
}

void rayl_chebyshev_polynomials(int count, double x, double *polynomials) {
  double current = 1, next = x;
  for (int n = 0; n < count; n++) {
    polynomials[n] = current;
    current = next, next = 2 * x * next - polynomials[n];
  }
}

// cos(k pi / (2 count)) for k < 4 count. T_n at a point is one of them.
static const double *tabulate_cosines(rayl_arena *arena, int count) {
  double *const cosines = RAYL_NEW(arena, double, 4 * count + 1);
  for (int k = 0; k < count; k++) {
    cosines[k] = cosines[4 * count - k] = sin(RAYL_PI * (count - k) / (2 * count));
    cosines[2 * count - k] = cosines[2 * count + k] = -cosines[k];
  }
  return cosines;
}

void rayl_chebyshev_weights(int count, double *weights) {
  RAYL_SCRATCH(scratch);
  const double *const cosines = tabulate_cosines(&scratch, count);
  for (int j = 0; j < (count + 1) / 2; j++) {
    double sum = 1;
    for (int n = 2; n < count; n += 2)
      sum -= 2 * cosines[n * (2 * j + 1) % (4 * count)] / (n * n - 1);
    weights[j] = weights[count - 1 - j] = 2 * sum / count;
  }
}

typedef struct {
  double *points, *weights;
} barycentric;

static barycentric barycentric_create(rayl_arena *arena, int count) {
  const barycentric form = {RAYL_NEW(arena, double, count), RAYL_NEW(arena, double, count)};
  rayl_chebyshev_points(count, form.points);
  for (int j = 0; j < count; j++)
    form.weights[j] = (j % 2 ? -1 : 1) * sin(RAYL_PI * (2 * j + 1) / (2 * count));
  return form;
}

void rayl_chebyshev_interpolation(int count, int target_count, const double *targets,
                                  double *matrix) {
  RAYL_SCRATCH(scratch);
  const barycentric form = barycentric_create(&scratch, count);
  const double *const points = form.points, *const weights = form.weights;

  for (int i = 0; i < target_count; i++) {
    double *const row = matrix + i * count;
    double sum = 0;
    for (int j = 0; j < count; j++) {
      const double distance = targets[i] - points[j];
      sum += row[j] = weights[j] / (distance == 0 ? 1e-150 : distance); // on a point: a unit row
    }
    for (int j = 0; j < count; j++) row[j] /= sum;
  }
}

void rayl_chebyshev_differentiation(int count, double *matrix) {
  RAYL_SCRATCH(scratch);
  const barycentric form = barycentric_create(&scratch, count);
  const double *const points = form.points, *const weights = form.weights;

  for (int i = 0; i < count; i++) {
    double *const row = matrix + i * count;
    double sum = 0;
    for (int j = 0; j < count; j++)
      if (j != i) sum += row[j] = weights[j] / (weights[i] * (points[i] - points[j]));
    row[i] = -sum; // constants have derivative zero, to the last bit
  }
}

void rayl_chebyshev_integration(int count, double *matrix) {
  RAYL_SCRATCH(scratch);
  double *const identity = RAYL_NEW(&scratch, double, (count * count));
  double *const to_coefficients = RAYL_NEW(&scratch, double, (count * count));
  double *const t = RAYL_NEW(&scratch, double, count + 1);
  for (int j = 0; j < count; j++) identity[j * count + j] = 1;
  rayl_chebyshev_transform(count, count, identity, to_coefficients);

  double *const integrals = RAYL_NEW(&scratch, double, (count * count)); // [point][degree]
  for (int i = 0; i < count; i++) {
    rayl_chebyshev_polynomials(count + 1, point(count, i), t);
    for (int n = 0; n < count; n++) {
      const double at_left = n % 2 ? 1 : -1; // T_{n+1}(-1) and T_{n-1}(-1)
      double integral = (t[n + 1] - at_left) / (n == 0 ? 1 : 2 * (n + 1));
      if (n > 1) integral -= (t[n - 1] - at_left) / (2 * (n - 1));
      integrals[i * count + n] = integral;
    }
  }
  cblas_dgemm(CblasRowMajor, CblasNoTrans, CblasNoTrans, count, count, count, 1, integrals, count,
              to_coefficients, count, 0, matrix, count);
}

static void transform_by_matrix(int count, int lanes, const double *values, double *coefficients) {
  RAYL_SCRATCH(scratch);
  const double *const cosines = tabulate_cosines(&scratch, count);
  double *const matrix = RAYL_NEW(&scratch, double, (count * count));
  for (int n = 0; n < count; n++)
    for (int j = count - 1, k = n; j >= 0;
         j--, k += 2 * n - (k + 2 * n >= 4 * count ? 4 * count : 0))
      matrix[n * count + j] = n == 0 ? 0.5 : cosines[k];
  cblas_dgemm(CblasRowMajor, CblasNoTrans, CblasNoTrans, count, lanes, count, 2.0 / count, matrix,
              count, values, lanes, 0, coefficients, lanes);
}

RAYL_WIDE static void transform_by_fft(int count, int lanes, const double *values,
                                       double *coefficients) {
  fftw_execute_r2r(rayl_plan(RAYL_PLAN_COSINE, count, lanes), (double *)values, coefficients);
  for (int n = 0; n < count; n++) {
    const double scale = (n == 0 ? 0.5 : n % 2 ? -1 : 1) / count; // the DCT's points fall
    for (int lane = 0; lane < lanes; lane++) coefficients[n * lanes + lane] *= scale;
  }
}

void rayl_chebyshev_transform(int count, int lanes, const double *values, double *coefficients) {
  (count <= MOST_BY_MATRIX ? transform_by_matrix : transform_by_fft)(count, lanes, values,
                                                                     coefficients);
}
