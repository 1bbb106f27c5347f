// SPDX-License-Identifier: GPL-3.0-or-later
// A wall from a formula. Most formulas are periodic and give their series at once. One whose
// parameter stalls, or changes speed where it wraps round, is fitted through points instead.
#include "geometry/contour/formula.h"

#include <float.h>

#include "base/numbers.h"
#include "geometry/contour/label.h"
#include "geometry/fit/fit.h"

enum { FIRST_LOOK = 256, CLOSE_LOOK = 16384, TRACE_POINTS = 1024 };

typedef struct {
  rayl_curve_kernel *kernel;
  const double *values;
} formula;

// At count + 1 equal steps from 0 to 2 pi.
typedef struct {
  int count;
  double *t;
  double complex *z;
  double size, reach; // the greatest distances from z[0] and from the origin
} samples;

static void evaluate(const void *context, int count, const double *t, double complex *z) {
  RAYL_SCRATCH(scratch);
  const formula *const given = context;
  double complex *const derivatives = RAYL_NEW(&scratch, double complex, 2 * count);
  given->kernel(given->values, count, t, z, derivatives, derivatives + count);
}

static rayl_status sample(rayl_arena *arena, formula given, int count, samples *out) {
  samples s = {.count = count,
               .t = RAYL_NEW(arena, double, count + 1),
               .z = RAYL_NEW(arena, double complex, count + 1)};
  for (int j = 0; j <= count; j++) s.t[j] = 2 * RAYL_PI * j / count;
  evaluate(&given, count + 1, s.t, s.z);
  *out = s;
  for (int j = 0; j <= count; j++) {
    if (!(cabs(s.z[j]) < 1e60))
      return rayl_fail(RAYL_INPUT, "is not finite at t = %.4g. Check the formula there.", s.t[j]);
    out->size = fmax(out->size, cabs(s.z[j] - s.z[0]));
    out->reach = fmax(out->reach, cabs(s.z[j]));
  }
  return RAYL_OK;
}

static rayl_status check_closed(samples s) {
  RAYL_SCRATCH(scratch);
  if (!(s.size > 1e-9 * s.reach + 1e-60))
    return rayl_fail(RAYL_INPUT, "shrinks to the point %s. Give it a size.",
                     rayl_point_label(&scratch, s.z[0], s.size));
  const double gap = cabs(s.z[s.count] - s.z[0]);
  if (gap <= 1e-11 * s.size + 64 * DBL_EPSILON * s.reach) return RAYL_OK;
  return rayl_fail(RAYL_INPUT,
                   "does not close: it starts at %s and ends %.2g away, at %s. Make it go round "
                   "once as t goes from 0 to 2 pi.",
                   rayl_point_label(&scratch, s.z[0], s.size), gap,
                   rayl_point_label(&scratch, s.z[s.count], s.size));
}

static bool stalls(rayl_curve curve) {
  RAYL_SCRATCH(scratch);
  const int count = rayl_curve_grid_size(rayl_max(1024, 8 * curve.modes));
  const double complex *const dz = rayl_curve_values(&scratch, curve, 1, count);
  const double slow = 0.02 * rayl_curve_size(curve);
  for (int j = 0; j < count; j++)
    if (rayl_abs2(dz[j]) < slow * slow) return true;
  return false;
}

// Keeps the samples that are about evenly spaced along the curve.
static rayl_point_loop thin(samples s) {
  double length = 0, walked = 0;
  for (int j = 0; j < s.count; j++) length += cabs(s.z[j + 1] - s.z[j]);
  const double spacing = length / TRACE_POINTS;
  double complex before = s.z[0];
  int kept = 1;
  for (int j = 1; j < s.count; j++) {
    const double step = cabs(s.z[j] - before);
    before = s.z[j];
    walked += step;
    length -= step;
    if (walked < spacing || length < spacing / 2) continue;
    walked = 0;
    s.t[kept] = s.t[j];
    s.z[kept++] = s.z[j];
  }
  return (rayl_point_loop){kept, s.z, DBL_EPSILON * s.reach};
}

static rayl_status fit_through_points(rayl_arena *arena, formula given, rayl_curve *curve) {
  RAYL_SCRATCH(scratch);
  samples s;
  RAYL_TRY(sample(&scratch, given, CLOSE_LOOK, &s));
  const rayl_point_loop points = thin(s);
  double angle;
  const int corner = points.count < 8 ? 0 : rayl_point_loop_corner(points, points.rounding, &angle);
  if (corner >= 0)
    return rayl_fail(RAYL_INPUT,
                     "has a corner or a cusp near %s, at t = %.3g. Round it, or draw the wall as a "
                     "polygon with a vertex there.",
                     rayl_point_label(&scratch, points.z[corner], s.size), s.t[corner]);
  const rayl_fit fit = rayl_fit_curve(arena, points);
  *curve = fit.curve;
  if (fit.surplus >= 3 && fit.misfit <= 1e-11 * s.reach) return RAYL_OK;
  return rayl_fail(RAYL_INPUT,
                   "is not smooth near %s, at t = %.3g. Use a formula whose derivatives are all "
                   "continuous, or give points with outline().",
                   rayl_point_label(&scratch, points.z[fit.worst], s.size), s.t[fit.worst]);
}

rayl_status rayl_contour_from_formula(rayl_arena *arena, rayl_curve_kernel *kernel,
                                      const double *values, rayl_curve *curve) {
  RAYL_SCRATCH(scratch);
  const formula given = {kernel, values};
  samples s;
  RAYL_TRY(sample(&scratch, given, FIRST_LOOK, &s));
  RAYL_TRY(check_closed(s));
  if (rayl_curve_approximate(arena, evaluate, &given, curve) &&
      (curve->modes == 1 || !stalls(*curve)))
    return RAYL_OK;
  return fit_through_points(arena, given, curve);
}
