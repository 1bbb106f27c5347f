// SPDX-License-Identifier: GPL-3.0-or-later
// Levenberg-Marquardt. A change d of the curve at a point with unit normal n counts as
//   (d.n)^2 + damping (d x n)^2 = (1 + damping)/2 |d|^2 + (1 - damping)/2 Re (conj(n) d)^2,
// so damping = 1 holds the points at their parameters and damping = 0 lets them slide freely. The
// normal equations are then Toeplitz plus Hankel, and take two sums over the points for each mode.
#include "geometry/fit/orthogonal_distance.h"

#include <lapacke.h>

#include "base/numbers.h"
#include "geometry/curve/measures.h"

enum { MOST_STEPS = 40 };

// The prior on the curve's bending. It settles what the points leave open: the parametrisation, and
// the shape in a gap. It fades with the misfit, so exact points are fitted exactly.
static double prior(int k) { return k == 0 ? 0 : 0.3 * rayl_square((double)k * k - 1); }

static double badness(rayl_point_loop points, rayl_regression regression) {
  double sum = points.count * log(regression.squares + 1e-300);
  for (int k = -regression.curve.modes; k <= regression.curve.modes; k++)
    sum += prior(k) * rayl_abs2(regression.curve.c[k]);
  return sum;
}

// Sums of e^{imt} times 1, conj(n)^2 and the conjugate residual.
typedef struct {
  rayl_curve plain, normal, residual;
} moments;

static void accumulate(rayl_curve sums, double complex weight, const double complex *phases) {
  for (int m = -sums.modes; m <= sums.modes; m++) sums.c[m] += weight * phases[m];
}

static moments sum_moments(rayl_arena *arena, rayl_point_loop points, rayl_regression regression,
                           bool sliding) {
  const int modes = regression.curve.modes;
  const moments sums = {rayl_curve_create(arena, 2 * modes), rayl_curve_create(arena, 2 * modes),
                        rayl_curve_create(arena, modes)};
  double complex *const phases = rayl_curve_create(arena, 2 * modes).c;
  phases[0] = 1;
  for (int i = 0; i < points.count; i++) {
    const double complex turn = rayl_phase(regression.t[i]);
    for (int m = 1; m <= 2 * modes; m++) {
      phases[m] = phases[m - 1] * turn;
      phases[-m] = conj(phases[m]);
    }
    const rayl_curve_jet jet = rayl_curve_at(regression.curve, regression.t[i]);
    double complex residual = points.z[i] - jet.z;
    if (sliding) {
      const double complex normal = RAYL_I * jet.t / sqrt(rayl_abs2(jet.t) + 1e-300);
      residual = normal * rayl_dot(normal, residual);
      accumulate(sums.normal, conj(normal * normal), phases);
    }
    accumulate(sums.plain, 1, phases);
    accumulate(sums.residual, conj(residual), phases);
  }
  return sums;
}

// Leaves the curve as it is if the equations are singular.
static void move_loop(rayl_point_loop points, rayl_regression regression, double damping) {
  RAYL_SCRATCH(scratch);
  const int modes = regression.curve.modes, size = 4 * modes + 2;
  const moments sums = sum_moments(&scratch, points, regression, damping < 1);
  const double variance = regression.squares / points.count;
  double *const matrix = RAYL_NEW(&scratch, double, (size * size));
  const rayl_curve change = rayl_curve_create(&scratch, modes);
  for (int l = -modes; l <= modes; l++) {
    double *const re = matrix + 2 * (l + modes) * size + 2 * modes, *const im = re + size;
    for (int k = -modes; k <= l; k++) {
      double complex toeplitz = (1 + damping) / 2 * sums.plain.c[l - k];
      const double complex hankel = (1 - damping) / 2 * sums.normal.c[l + k];
      if (k == l) toeplitz += variance * prior(k) + 1e-14 * points.count;
      re[2 * k] = creal(toeplitz + hankel);
      re[2 * k + 1] = cimag(toeplitz - hankel);
      im[2 * k] = -cimag(toeplitz + hankel);
      im[2 * k + 1] = creal(toeplitz - hankel);
    }
    change.c[l] = conj(sums.residual.c[l]) - variance * prior(l) * regression.curve.c[l];
  }
  double *const right = (double *)(change.c - modes);
  if (LAPACKE_dposv_work(LAPACK_COL_MAJOR, 'U', size, 1, matrix, size, right, size) != 0) return;
  for (int k = -modes; k <= modes; k++) regression.curve.c[k] += change.c[k];
}

static double sum_squares(rayl_point_loop points, rayl_regression regression) {
  double sum = 0;
  for (int i = 0; i < points.count; i++)
    sum += rayl_abs2(points.z[i] - rayl_curve_at(regression.curve, regression.t[i]).z);
  return sum;
}

rayl_regression rayl_regression_resize(rayl_arena *arena, rayl_point_loop points,
                                       rayl_regression regression, int modes) {
  const rayl_regression copy = {rayl_curve_resize(arena, regression.curve, modes),
                                RAYL_NEW(arena, double, points.count), regression.squares};
  RAYL_COPY(copy.t, regression.t, points.count);
  return copy;
}

rayl_regression rayl_regression_create(rayl_arena *arena, rayl_point_loop points, const double *t,
                                       int modes) {
  rayl_regression regression = {rayl_curve_create(arena, modes),
                                RAYL_NEW(arena, double, points.count), 0};
  RAYL_COPY(regression.t, t, points.count);
  // The first pass measures the misfit, which sets the prior's weight in the second.
  for (int pass = 0; pass < 2; pass++) {
    move_loop(points, regression, 1);
    regression.squares = sum_squares(points, regression);
  }
  return regression;
}

void rayl_regression_project(rayl_point_loop points, rayl_regression *regression) {
  for (int i = 0; i < points.count; i++)
    regression->t[i] = rayl_curve_foot(regression->curve, points.z[i], regression->t[i]);
  regression->squares = sum_squares(points, *regression);
}

// Keeps the step if it helps. A long slide leaves the curve to second order, so it gets a second
// step to come back before it is judged.
static bool step(rayl_point_loop points, double damping, rayl_regression *regression) {
  RAYL_SCRATCH(scratch);
  const int modes = regression->curve.modes;
  rayl_regression trial = rayl_regression_resize(&scratch, points, *regression, modes);
  for (int pass = 0; pass < 2; pass++) {
    move_loop(points, trial, pass == 0 ? damping : sqrt(damping));
    rayl_regression_project(points, &trial);
    if (!(badness(points, trial) < badness(points, *regression))) continue;
    RAYL_COPY(regression->curve.c - modes, trial.curve.c - modes, 2 * modes + 1);
    RAYL_COPY(regression->t, trial.t, points.count);
    regression->squares = trial.squares;
    return true;
  }
  return false;
}

void rayl_regression_refine(rayl_point_loop points, rayl_regression *regression) {
  const double floor = points.count * rayl_square(points.rounding / 100);
  rayl_regression_project(points, regression);
  double damping = 0.1;
  for (int n = 0, idle = 0; n < MOST_STEPS && idle < 3 && regression->squares > floor; n++) {
    const double before = regression->squares;
    damping =
        step(points, damping, regression) ? fmax(damping / 10, 1e-12) : fmin(damping * 30, 0.5);
    idle = regression->squares < 0.95 * before ? 0 : idle + 1;
  }
}
