// SPDX-License-Identifier: GPL-3.0-or-later
#include "geometry/fit/estimate.h"

#include "base/numbers.h"

// Rounding errors are uniform, with variance rounding^2 / 12 in any direction. A staircase through
// every cell that the curve touches has up to twice that.
bool rayl_rounding_explains(rayl_trace trace, double squares, double freedom) {
  const bool staircase = 2 * trace.rounding * trace.count > 2 * RAYL_PI;
  const double variance = rayl_square(trace.rounding) / (staircase ? 6 : 12);
  freedom = fmax(1, freedom);
  return squares <= freedom * variance * (1.1 + 4 / sqrt(freedom));
}

bool rayl_keeps_order(rayl_trace trace, const double *t) {
  double furthest = t[trace.count - 1] - 2 * RAYL_PI;
  for (int i = 0; i < trace.count; i++) {
    if (!(t[i] > furthest - 0.15)) return false;
    furthest = fmax(furthest, t[i]);
  }
  return true;
}
