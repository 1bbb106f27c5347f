// SPDX-License-Identifier: GPL-3.0-or-later
// Two methods compete. A short series recovers a simple shape, such as an ellipse, from few points,
// but with many modes its free parametrisation follows the rounding into cusps and loops. A
// smoothing spline cannot, so it is the answer unless the points are evidence for the series.
#include "geometry/fit/fit.h"

#include <float.h>
#include <stdlib.h>

#include "base/numbers.h"
#include "geometry/curve/measures.h"
#include "geometry/fit/fewest_modes.h"
#include "geometry/fit/smoothing_spline.h"

static double *chord_parameters(rayl_arena *arena, rayl_point_loop points) {
  double *const t = RAYL_NEW(arena, double, points.count + 1);
  for (int i = 0; i < points.count; i++)
    t[i + 1] = t[i] + cabs(points.z[(i + 1) % points.count] - points.z[i]);
  for (int i = 0; i < points.count; i++) t[i] *= 2 * RAYL_PI / t[points.count];
  return t;
}

static bool is_precise(rayl_point_loop points, rayl_estimate estimate) {
  return rayl_rounding_explains(points, estimate.regression.squares,
                                points.count - estimate.unknowns) &&
         rayl_keeps_order(points, estimate.regression.t);
}

// An ellipse has no bend to invent, and nine digits are not matched by luck.
static bool is_beyond_doubt(rayl_point_loop points, rayl_estimate series) {
  return is_precise(points, series) &&
         (series.regression.curve.modes == 1 || points.rounding < 1e-9);
}

// To bend more sharply than the spline, the series needs evidence from every point. To bend far
// more sharply, as at the tip of a long shape, it must also be short and all but exact.
static bool series_wins(rayl_point_loop points, rayl_estimate series, rayl_estimate spline) {
  if (!isfinite(spline.deviance)) return true;
  const bool precise = is_precise(points, series);
  const double misfit_ratio = sqrt(series.regression.squares / spline.regression.squares);
  if (!precise && misfit_ratio > 2) return false;
  const double sharpening = rayl_curve_least_radius(spline.regression.curve).length /
                            rayl_curve_least_radius(series.regression.curve).length;
  const bool simple = series.regression.curve.modes <= 8 && (precise || misfit_ratio < 0.1);
  if (!(sharpening < 1.3 || simple)) return false;
  return series.deviance + (sharpening < 1.1 ? 0 : points.count) < spline.deviance;
}

static int by_value(const void *a, const void *b) {
  const double first = *(const double *)a, second = *(const double *)b;
  return (first > second) - (first < second);
}

static rayl_fit describe(rayl_point_loop points, rayl_estimate estimate) {
  RAYL_SCRATCH(scratch);
  const rayl_regression regression = estimate.regression;
  rayl_fit fit = {.curve = regression.curve,
                  .precise = is_precise(points, estimate),
                  .surplus = points.count / estimate.unknowns};
  double *const distance = RAYL_NEW(&scratch, double, points.count);
  for (int i = 0; i < points.count; i++) {
    distance[i] = cabs(points.z[i] - rayl_curve_at(regression.curve, regression.t[i]).z);
    if (distance[i] > distance[fit.worst]) fit.worst = i;
  }
  fit.misfit = distance[fit.worst];
  qsort(distance, (size_t)points.count, sizeof *distance, by_value);
  fit.scatter = distance[points.count / 2];
  return fit;
}

static rayl_fit fit_unit_loop(rayl_arena *arena, rayl_point_loop points) {
  const double *const chords = chord_parameters(arena, points);
  const rayl_estimate series = rayl_fewest_modes(arena, points, chords);
  if (is_beyond_doubt(points, series)) return describe(points, series);
  const rayl_estimate spline = rayl_smoothing_spline(arena, points, chords);
  return describe(points, series_wins(points, series, spline) ? series : spline);
}

rayl_fit rayl_fit_curve(rayl_arena *arena, rayl_point_loop points) {
  RAYL_SCRATCH(scratch);
  double complex centre = 0;
  double size = 0;
  for (int i = 0; i < points.count; i++) centre += points.z[i] / points.count;
  for (int i = 0; i < points.count; i++) size += rayl_abs2(points.z[i] - centre) / points.count;
  size = sqrt(size);
  double complex *const z = RAYL_NEW(&scratch, double complex, points.count);
  for (int i = 0; i < points.count; i++) z[i] = (points.z[i] - centre) / size;
  const double floor = 64 * DBL_EPSILON * (size + cabs(centre));
  rayl_fit fit = fit_unit_loop(
      &scratch, (rayl_point_loop){points.count, z, fmax(points.rounding, floor) / size});
  fit.curve = rayl_curve_resize(arena, fit.curve, fit.curve.modes);
  for (int k = -fit.curve.modes; k <= fit.curve.modes; k++) fit.curve.c[k] *= size;
  fit.curve.c[0] += centre;
  fit.misfit *= size;
  fit.scatter *= size;
  return fit;
}
