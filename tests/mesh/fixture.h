// SPDX-License-Identifier: GPL-3.0-or-later
// Domains on the mesher's test sections, and fields given by formulas in x, y and z.
#pragma once

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>

#include "mesh/domain.h"
#include "support/sections.h"

#define assert_below(value, bound)                                                                 \
  do {                                                                                             \
    const double value_ = (value);                                                                 \
    if (!(value_ < (bound))) fail_msg("%s is %.3g, and not below %g", #value, value_, bound);      \
  } while (0)

// Side s is wall s, and all are at rest.
const rayl_geometry *test_geometry(rayl_arena *arena, const char *name);

// With layers, and rings in the corners, unless `thinnest` is 0.
const rayl_domain *test_domain(rayl_arena *arena, const rayl_geometry *geometry, int degree,
                               int modes, double longest, double thinnest);

// amplitude e^{i k.x}
typedef struct {
  double complex amplitude, k[3];
} test_wave;

// The sum of some waves, or of their derivatives along `axis` unless that is -1.
double complex *test_waves_at(rayl_arena *arena, const rayl_points *points, int count,
                              const test_wave *waves, int axis);

// The root mean square of a - b over that of b.
double test_distance(const rayl_domain *domain, int components, double complex *const *a,
                     double complex *const *b);
