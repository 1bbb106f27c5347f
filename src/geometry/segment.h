// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "base/numbers.h"

// The distance from z to the straight line between a and b.
static inline double rayl_segment_distance(double complex a, double complex b, double complex z) {
  const double t = a == b ? 0 : rayl_dot(z - a, b - a) / rayl_abs2(b - a);
  return cabs(z - a - fmin(fmax(t, 0), 1) * (b - a));
}
