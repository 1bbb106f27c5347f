// SPDX-License-Identifier: GPL-3.0-or-later
#include "geometry/contour/label.h"

#include "base/numbers.h"

static double tidy(double value, double size) { return fabs(value) < 1e-6 * size ? 0 : value; }

const char *rayl_point_label(rayl_arena *arena, double complex z, double size) {
  const int digits = 4 + (int)fmin(12, log10(fmax(1, cabs(z) / size)));
  return rayl_arena_format(arena, "(%.*g, %.*g)", digits, tidy(creal(z), size), digits,
                           tidy(cimag(z), size));
}
