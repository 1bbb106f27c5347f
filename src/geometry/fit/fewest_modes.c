// SPDX-License-Identifier: GPL-3.0-or-later
// Fits with more and more modes, each from the last. The first that is as close as the rounding of
// the points is the answer; failing that, the best by Schwarz's information criterion.
#include "geometry/fit/fewest_modes.h"

#include "base/numbers.h"

static const double LEAST_SURPLUS = 1.25;
static const double TYPICAL_COEFFICIENT = 0.1;

static int next_modes(int modes) { return modes + rayl_max(1, modes / 3); }

// A shift of the parameter changes nothing, so it is no unknown.
static int unknowns(int modes) { return 4 * modes + 1; }

static bool is_precise(rayl_point_loop points, rayl_regression regression, int equations) {
  return rayl_rounding_explains(points, regression.squares,
                                equations - unknowns(regression.curve.modes)) &&
         rayl_keeps_order(points, regression.t);
}

static double information(rayl_point_loop points, rayl_regression regression) {
  const double count = points.count, used = unknowns(regression.curve.modes);
  if (!rayl_keeps_order(points, regression.t)) return INFINITY;
  return count * log(regression.squares / (count - used)) + used * log(count);
}

// Points at equal steps of some good parameter, as a program writes them, need no search.
static bool fit_by_index(rayl_arena *arena, rayl_point_loop points, rayl_regression *regression) {
  const rayl_curve all = rayl_curve_create(arena, (points.count - 1) / 2);
  rayl_curve_analyse(rayl_curve_grid_create(arena, points.count), points.z, all);
  *regression = (rayl_regression){all, RAYL_NEW(arena, double, points.count), 0};
  for (int i = 0; i < points.count; i++) regression->t[i] = 2 * RAYL_PI * i / points.count;
  const int most = rayl_min(RAYL_MOST_FIT_MODES, (int)(points.count / (2 * LEAST_SURPLUS)) - 1);
  for (int modes = 1; modes <= most; modes++) {
    regression->curve.modes = modes;
    regression->squares = 0;
    for (int k = modes + 1; k <= all.modes; k++)
      regression->squares += points.count * (rayl_abs2(all.c[k]) + rayl_abs2(all.c[-k]));
    if (is_precise(points, *regression, 2 * points.count)) return true;
  }
  return false;
}

typedef struct {
  rayl_arena *arena;
  rayl_point_loop points;
  const double *chords;
  rayl_regression last;
} ladder;

// A coarse fit may have put points on the wrong stretch of the curve, so it is no start.
static void climb(ladder *self, int modes) {
  const rayl_point_loop points = self->points;
  const bool coarse = modes == 1 || self->last.squares > 1e-4 * points.count ||
                      !rayl_keeps_order(points, self->last.t);
  rayl_regression regression = rayl_regression_create(self->arena, points, self->chords, modes);
  if (!coarse && self->last.squares < regression.squares)
    regression = rayl_regression_resize(self->arena, points, self->last, modes);
  rayl_regression_refine(points, &regression);
  self->last = regression;
}

// Each unknown beyond an ellipse's costs the logarithm of its prior range over its precision.
static rayl_estimate weigh(rayl_point_loop points, rayl_regression regression, double used) {
  const double count = points.count, extra = fmax(0, used - unknowns(1));
  const double variance =
      fmax(regression.squares / (count - used), rayl_square(points.rounding) / 48);
  const double deviance =
      (count - 3 - extra) * log(variance) + extra * log(count * rayl_square(TYPICAL_COEFFICIENT));
  return (rayl_estimate){regression, used,
                         rayl_keeps_order(points, regression.t) ? deviance : INFINITY};
}

rayl_estimate rayl_fewest_modes(rayl_arena *arena, rayl_point_loop points, const double *chords) {
  rayl_regression indexed;
  const bool by_index = fit_by_index(arena, points, &indexed);
  ladder self = {.arena = arena, .points = points, .chords = chords};
  climb(&self, 1);
  rayl_regression best = self.last;
  for (int modes = 1;
       modes <= RAYL_MOST_FIT_MODES && LEAST_SURPLUS * unknowns(modes) <= points.count;
       modes = next_modes(modes)) {
    if (by_index && modes > 1 && modes >= indexed.curve.modes) break;
    if (modes > 1) climb(&self, modes);
    if (is_precise(points, self.last, points.count))
      return weigh(points, self.last, unknowns(modes));
    if (information(points, self.last) <= information(points, best)) best = self.last;
    if (modes > 4 * best.curve.modes + 32) break;
  }
  if (!by_index) return weigh(points, best, unknowns(best.curve.modes));
  // The points' places along the curve have settled half of the unknowns.
  rayl_regression_project(points, &indexed);
  return weigh(points, indexed, unknowns(indexed.curve.modes) / 2.0);
}
