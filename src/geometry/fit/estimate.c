// SPDX-License-Identifier: GPL-3.0-or-later
#include "geometry/fit/estimate.h"

#include "base/numbers.h"

// Rounding errors are uniform, with variance rounding^2 / 12 in any direction. A staircase through
// every cell that the curve touches has up to twice that.
bool rayl_rounding_explains(rayl_point_loop points, double squares, double freedom) {
  const bool staircase = 2 * points.rounding * points.count > 2 * RAYL_PI;
  const double variance = rayl_square(points.rounding) / (staircase ? 6 : 12);
  freedom = fmax(1, freedom);
  return squares <= freedom * variance * (1.1 + 4 / sqrt(freedom));
}

bool rayl_keeps_order(rayl_point_loop points, const double *t) {
  double furthest = t[points.count - 1] - 2 * RAYL_PI;
  for (int i = 0; i < points.count; i++) {
    if (!(t[i] > furthest - 0.15)) return false;
    furthest = fmax(furthest, t[i]);
  }
  return true;
}
