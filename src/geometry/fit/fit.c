// SPDX-License-Identifier: GPL-3.0-or-later
// Fits with more and more modes, each from the last. The first that is as close as the rounding of
// the points is the answer; failing that, the best by Schwarz's information criterion.
#include "geometry/fit/fit.h"

#include <float.h>
#include <stdlib.h>

#include "base/numbers.h"
#include "geometry/curve/measures.h"
#include "geometry/fit/orthogonal_distance.h"

enum { MOST_MODES = 160 };
static const double LEAST_SURPLUS = 1.25;

static int next_modes(int modes) { return modes + rayl_max(1, modes / 3); }

// A shift of the parameter changes nothing, so it is no unknown.
static int unknowns(int modes) { return 4 * modes + 1; }

static double *chord_parameters(rayl_arena *arena, rayl_trace trace) {
  double *const t = RAYL_NEW(arena, double, trace.count + 1);
  for (int i = 0; i < trace.count; i++)
    t[i + 1] = t[i] + cabs(trace.z[(i + 1) % trace.count] - trace.z[i]);
  for (int i = 0; i < trace.count; i++) t[i] *= 2 * RAYL_PI / t[trace.count];
  return t;
}

// Whether the points keep their order along the curve, but for what noise explains.
static bool is_ordered(rayl_trace trace, rayl_regression regression) {
  double furthest = regression.t[trace.count - 1] - 2 * RAYL_PI;
  for (int i = 0; i < trace.count; i++) {
    if (!(regression.t[i] > furthest - 0.15)) return false;
    furthest = fmax(furthest, regression.t[i]);
  }
  return true;
}

// Rounding errors are uniform, with variance rounding^2 / 12 in any direction. A staircase through
// every cell that the curve touches has up to twice that.
static bool is_precise(rayl_trace trace, rayl_regression regression, int equations) {
  const double freedom = fmax(1, equations - unknowns(regression.curve.modes));
  const bool staircase = 2 * trace.rounding * trace.count > 2 * RAYL_PI;
  const double variance = rayl_square(trace.rounding) / (staircase ? 6 : 12);
  const double allowed = freedom * variance * (1.1 + 4 / sqrt(freedom));
  return regression.squares <= allowed && is_ordered(trace, regression);
}

static double information(rayl_trace trace, rayl_regression regression) {
  const double count = trace.count, used = unknowns(regression.curve.modes);
  if (!is_ordered(trace, regression)) return INFINITY;
  return count * log(regression.squares / (count - used)) + used * log(count);
}

// Points at equal steps of some good parameter, as a program writes them, need no search.
static bool fit_by_index(rayl_arena *arena, rayl_trace trace, rayl_regression *regression) {
  const rayl_curve all = rayl_curve_create(arena, (trace.count - 1) / 2);
  rayl_curve_analyse(rayl_curve_grid_create(arena, trace.count), trace.z, all);
  *regression = (rayl_regression){all, RAYL_NEW(arena, double, trace.count), 0};
  for (int i = 0; i < trace.count; i++) regression->t[i] = 2 * RAYL_PI * i / trace.count;
  const int most = rayl_min(MOST_MODES, (int)(trace.count / (2 * LEAST_SURPLUS)) - 1);
  for (int modes = 1; modes <= most; modes++) {
    regression->curve.modes = modes;
    regression->squares = 0;
    for (int k = modes + 1; k <= all.modes; k++)
      regression->squares += trace.count * (rayl_abs2(all.c[k]) + rayl_abs2(all.c[-k]));
    if (is_precise(trace, *regression, 2 * trace.count)) return true;
  }
  return false;
}

typedef struct {
  rayl_arena *arena;
  rayl_trace trace;
  const double *chords;
  rayl_regression last;
} ladder;

// A coarse fit may have put points on the wrong stretch of the curve, so it is no start.
static void climb(ladder *self, int modes) {
  const rayl_trace trace = self->trace;
  const bool coarse =
      modes == 1 || self->last.squares > 1e-4 * trace.count || !is_ordered(trace, self->last);
  rayl_regression regression = rayl_regression_create(self->arena, trace, self->chords, modes);
  if (!coarse && self->last.squares < regression.squares)
    regression = rayl_regression_resize(self->arena, trace, self->last, modes);
  rayl_regression_refine(trace, &regression);
  self->last = regression;
}

static int by_value(const void *a, const void *b) {
  const double first = *(const double *)a, second = *(const double *)b;
  return (first > second) - (first < second);
}

static rayl_fit describe(rayl_trace trace, rayl_regression regression, int equations) {
  RAYL_SCRATCH(scratch);
  rayl_fit fit = {.curve = regression.curve,
                  .precise = is_precise(trace, regression, equations),
                  .surplus = (double)equations / unknowns(regression.curve.modes)};
  double *const distance = RAYL_NEW(&scratch, double, trace.count);
  for (int i = 0; i < trace.count; i++) {
    const double t = rayl_curve_foot(regression.curve, trace.z[i], regression.t[i]);
    distance[i] = cabs(trace.z[i] - rayl_curve_at(regression.curve, t).z);
    if (distance[i] > distance[fit.worst]) fit.worst = i;
  }
  fit.misfit = distance[fit.worst];
  qsort(distance, (size_t)trace.count, sizeof *distance, by_value);
  fit.scatter = distance[trace.count / 2];
  return fit;
}

// The misfit was still falling when the points ran out, so it is shape and not noise.
static rayl_fit interpolate(ladder *self, rayl_fit best) {
  const rayl_trace trace = self->trace;
  for (int modes = next_modes(self->last.curve.modes);
       modes <= rayl_min(trace.count / 2, MOST_MODES); modes = next_modes(modes)) {
    climb(self, modes);
    if (is_precise(trace, self->last, trace.count)) return describe(trace, self->last, trace.count);
  }
  return best;
}

static rayl_fit fit_unit_trace(rayl_arena *arena, rayl_trace trace) {
  rayl_regression indexed;
  const bool by_index = fit_by_index(arena, trace, &indexed);
  ladder self = {.arena = arena, .trace = trace, .chords = chord_parameters(arena, trace)};
  climb(&self, 1);
  rayl_regression best = self.last;
  for (int modes = 1; modes <= MOST_MODES && LEAST_SURPLUS * unknowns(modes) <= trace.count;
       modes = next_modes(modes)) {
    if (by_index && modes > 1 && modes >= indexed.curve.modes) break;
    if (modes > 1) climb(&self, modes);
    if (is_precise(trace, self.last, trace.count)) return describe(trace, self.last, trace.count);
    if (information(trace, self.last) <= information(trace, best)) best = self.last;
    if (modes > 4 * best.curve.modes + 32) break;
  }
  if (by_index) return describe(trace, indexed, 2 * trace.count);
  const rayl_fit fit = describe(trace, best, trace.count);
  return next_modes(best.curve.modes) >= self.last.curve.modes ? interpolate(&self, fit) : fit;
}

rayl_fit rayl_fit_curve(rayl_arena *arena, rayl_trace trace) {
  RAYL_SCRATCH(scratch);
  double complex centre = 0;
  double size = 0;
  for (int i = 0; i < trace.count; i++) centre += trace.z[i] / trace.count;
  for (int i = 0; i < trace.count; i++) size += rayl_abs2(trace.z[i] - centre) / trace.count;
  size = sqrt(size);
  double complex *const z = RAYL_NEW(&scratch, double complex, trace.count);
  for (int i = 0; i < trace.count; i++) z[i] = (trace.z[i] - centre) / size;
  const double floor = 64 * DBL_EPSILON * (size + cabs(centre));
  rayl_fit fit =
      fit_unit_trace(&scratch, (rayl_trace){trace.count, z, fmax(trace.rounding, floor) / size});
  fit.curve = rayl_curve_resize(arena, fit.curve, fit.curve.modes);
  for (int k = -fit.curve.modes; k <= fit.curve.modes; k++) fit.curve.c[k] *= size;
  fit.curve.c[0] += centre;
  fit.misfit *= size;
  fit.scatter *= size;

  return fit;
}
