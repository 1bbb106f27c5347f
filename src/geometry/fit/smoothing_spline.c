// SPDX-License-Identifier: GPL-3.0-or-later
// Minimises sum |z_i - z(t_i)|^2 + count sum penalty_k |c_k|^2, with each t_i held at the point's
// arc length. The penalty is on the fourth derivative, which in arc length is the ripple of the
// curvature. The speed |z'| stays nearly constant, so the curve cannot stall into a cusp or a loop.
//
// On even points the spline is a low-pass filter, 1 / (1 + (k / cutoff)^8). The cutoff is the least
// whose misfit is that of the rounding (the discrepancy principle). Where the points are evidently
// rougher than that, it is the one of greatest restricted likelihood (REML).
#include "geometry/fit/smoothing_spline.h"

#include <lapacke.h>

#include "base/numbers.h"
#include "geometry/curve/measures.h"

enum { PASSES = 2, FEW_POINTS = 24, UNPENALISED = 3 };
static const double LEAST_CUTOFF = 2;

// How much deviance it takes to distrust the digits. It takes more where the likeliest misfit is
// near the rounding anyway, as fine ripples or jumps in curvature then explain the rest.
static const double MARGIN = 10, WIDE_MARGIN = 50;

// Zero for the modes of an ellipse.
static double roughness(double k) { return rayl_square(k * k * (k * k - 1)); }

static int most_modes(rayl_point_loop points) {
  return rayl_min(RAYL_MOST_FIT_MODES, points.count);
}

// The sums over the points of e^{-ikt} and of z e^{-ikt}. The first make a Toeplitz matrix.
typedef struct {
  rayl_point_loop points;
  const double *t;
  rayl_curve gram, right;
} normal_equations;

static normal_equations sum_points(rayl_arena *arena, rayl_point_loop points, const double *t,
                                   int modes) {
  const normal_equations sums = {points, t, rayl_curve_create(arena, 2 * modes),
                                 rayl_curve_create(arena, modes)};
  for (int i = 0; i < points.count; i++) {
    const double complex turn = rayl_phase(-t[i]);
    double complex phase = 1;
    for (int k = 0; k <= 2 * modes; k++, phase *= turn) {
      sums.gram.c[k] += phase;
      if (k <= modes) sums.right.c[k] += points.z[i] * phase;
      if (k <= modes && k > 0) sums.right.c[-k] += points.z[i] * conj(phase);
    }
  }
  return sums;
}

// Twice the cutoff leaves out only what the filter has cut to 1/257.
static rayl_estimate smooth(rayl_arena *arena, const normal_equations *sums, double cutoff) {
  RAYL_SCRATCH(scratch);
  const rayl_point_loop points = sums->points;
  const int modes = rayl_min((int)(2 * cutoff) + 1, sums->right.modes), size = 2 * modes + 1;
  const double weight = points.count / roughness(cutoff);
  double complex *const matrix = RAYL_NEW(&scratch, double complex, (size * size));
  for (int column = 0; column < size; column++) {
    for (int row = column; row < size; row++)
      matrix[column * size + row] = sums->gram.c[row - column];
    matrix[column * (size + 1)] += weight * roughness(column - modes);
  }
  const rayl_curve curve = rayl_curve_resize(arena, sums->right, modes);
  if (LAPACKE_zposv_work(LAPACK_COL_MAJOR, 'L', size, 1, matrix, size, curve.c - modes, size) != 0)
    return (rayl_estimate){.deviance = INFINITY};

  double log_determinant = 0, penalty = 0, unknowns = size;
  for (int j = 0; j < size; j++) log_determinant += 2 * log(creal(matrix[j * (size + 1)]));
  LAPACKE_ztrtri_work(LAPACK_COL_MAJOR, 'L', 'N', size, matrix, size);
  for (int column = 0; column < size; column++) {
    const double stiffness = weight * roughness(column - modes);
    if (stiffness > 0) log_determinant -= log(stiffness);
    penalty += stiffness * rayl_abs2(curve.c[column - modes]);
    for (int row = column; row < size; row++)
      unknowns -= stiffness * rayl_abs2(matrix[column * size + row]);
  }
  rayl_regression regression = {curve, RAYL_NEW(arena, double, points.count), 0};
  RAYL_COPY(regression.t, sums->t, points.count);
  rayl_regression_project(points, &regression);
  const double variance = (regression.squares + penalty) / (points.count - UNPENALISED);
  return (rayl_estimate){regression, unknowns,
                         (points.count - UNPENALISED) * log(variance + 1e-300) + log_determinant};
}

// Searches upwards from `cutoff`, to `span` times the best so far: a wall may have fine ripples
// alone. A few points are followed to their digits, as nothing tells their noise from their shape.
static double choose_cutoff(const normal_equations *sums, double cutoff, double ratio,
                            double span) {
  const rayl_point_loop points = sums->points;
  double likeliest = cutoff, chosen = cutoff, least = INFINITY, margin = 0;
  while (cutoff < 4 * sums->right.modes) {
    RAYL_SCRATCH(scratch);
    const rayl_estimate spline = smooth(&scratch, sums, cutoff);
    if (!isfinite(spline.deviance)) break;
    const double expected = (points.count - spline.unknowns) * rayl_square(points.rounding) / 12;
    if (spline.deviance < least) {
      likeliest = cutoff, least = spline.deviance;
      margin = spline.regression.squares < 9 * expected ? WIDE_MARGIN : MARGIN;
    }
    const bool plausible = points.count <= FEW_POINTS || spline.deviance < least + margin;
    chosen = plausible ? cutoff : likeliest;
    if (spline.regression.squares <= 1.1 * expected) break;
    if (!plausible && cutoff > span * (likeliest + 4)) break;
    cutoff *= ratio;
  }
  return chosen;
}

// The arc length at each point's foot, scaled to a period of 2 pi. With `graded` it is weighted by
// the cube root of the curvature, so that a tight bend gets more of the parameter.
static const double *arc_lengths(rayl_arena *arena, rayl_point_loop points,
                                 rayl_regression regression, bool graded) {
  const rayl_curve curve = regression.curve;
  const int count = rayl_curve_grid_size(8 * curve.modes);
  double complex *const speed = rayl_curve_values(arena, curve, 1, count);
  const double complex *const second = rayl_curve_values(arena, curve, 2, count);
  for (int j = 0; j < count; j++) {
    const double length = cabs(speed[j]);
    const double curvature = rayl_cross(speed[j], second[j]) / (length * length * length);
    speed[j] = graded ? length * cbrt(hypot(2, curvature)) : length;
  }
  const rayl_curve series = rayl_curve_create(arena, 2 * curve.modes);
  rayl_curve_analyse(rayl_curve_grid_create(arena, count), speed, series);
  const double mean = creal(series.c[0]);
  for (int k = -series.modes; k <= series.modes; k++)
    series.c[k] = k == 0 ? 0 : -RAYL_I * series.c[k] / (k * mean);
  double *const t = RAYL_NEW(arena, double, points.count);
  for (int i = 0; i < points.count; i++)
    t[i] = regression.t[i] + creal(rayl_curve_at(series, regression.t[i]).z);
  return t;
}

// Chords are short of arcs in a bend and too long on rough points, so each pass measures the arc
// lengths anew on the last spline.
static rayl_estimate remeasure(rayl_arena *arena, rayl_point_loop points, rayl_estimate spline,
                               bool graded, double *cutoff) {
  for (int pass = 0; pass < PASSES && isfinite(spline.deviance); pass++) {
    const double *const t = arc_lengths(arena, points, spline.regression, graded);
    const normal_equations sums = sum_points(arena, points, t, most_modes(points));
    *cutoff = choose_cutoff(&sums, fmax(LEAST_CUTOFF, *cutoff / 1.6), 1.08, 1.5);
    const rayl_estimate next = smooth(arena, &sums, *cutoff);
    if (isfinite(next.deviance)) spline = next;
  }
  return spline;
}

// One cutoff for the whole wall takes a lone tight bend for noise. Grading mends that, but it also
// draws on the points, so it must gain much to be believed.
rayl_estimate rayl_smoothing_spline(rayl_arena *arena, rayl_point_loop points,
                                    const double *chords) {
  const normal_equations sums = sum_points(arena, points, chords, most_modes(points));
  double cutoff = choose_cutoff(&sums, LEAST_CUTOFF, 1.25, 3);
  const rayl_estimate even = remeasure(arena, points, smooth(arena, &sums, cutoff), false, &cutoff);
  if (!isfinite(even.deviance)) return even;
  const rayl_estimate graded = remeasure(arena, points, even, true, &cutoff);
  if (!(graded.deviance + points.count / 2.0 < even.deviance)) return even;
  const bool blunt = rayl_curve_least_radius(graded.regression.curve).length >=
                     rayl_point_loop_least_radius(points);
  return blunt || 2 * graded.regression.squares < even.regression.squares ? graded : even;
}
