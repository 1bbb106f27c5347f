// SPDX-License-Identifier: GPL-3.0-or-later
// Elementary functions for generated code. Branch cuts belong to the upper half-plane, whatever
// the sign of a zero imaginary part.
#pragma once

#include <stdbool.h>

#include "base/numbers.h"

// For a function so long that optimising it would take more time than it saves.
#ifdef __clang__
#define RAYL_UNOPTIMISED __attribute__((optnone, noinline))
#else
#define RAYL_UNOPTIMISED __attribute__((optimize("O0")))
#endif

double complex rayl_sqrt(double complex z);
double complex rayl_log(double complex z);

// a / b, also where |b|^2 overflows or underflows.
double complex rayl_divide(double complex a, double complex b);

// factor * base^exponent, and 0 if the factor is, even at a pole.
double rayl_scaled_power(double factor, double base, double exponent);
double complex rayl_complex_scaled_power(double complex factor, double complex base,
                                         double complex exponent);

// NaN unless z is real to rounding.
double rayl_real_or_nan(double complex z);

// e^x - 1 - x, to rounding for |x| < 2, and in a form that vectorises: the Taylor series at x/8,
// and then three doublings.
static inline double rayl_exp_remainder(double x) {
  double y = x / 8, sum = 1.0 / 6227020800;
  sum = 1.0 / 3628800 + y * (1.0 / 39916800 + y * (1.0 / 479001600 + y * sum));
  sum = 1.0 / 5040 + y * (1.0 / 40320 + y * (1.0 / 362880 + y * sum));
  sum = 1.0 / 24 + y * (1.0 / 120 + y * (1.0 / 720 + y * sum));
  sum = y * y * (1.0 / 2 + y * (1.0 / 6 + y * sum));
  sum = 2 * sum + rayl_square(y + sum), y *= 2;
  sum = 2 * sum + rayl_square(y + sum), y *= 2;
  return 2 * sum + rayl_square(y + sum);
}

// By repeated squaring, for n >= 1.
static inline double rayl_integer_power(double base, int n) {
  double power = n % 2 ? base : 1;
  while (n /= 2) {
    base *= base;
    if (n % 2) power *= base;
  }
  return power;
}

static inline double complex rayl_complex_integer_power(double complex base, int n) {
  double complex power = n % 2 ? base : 1;
  while (n /= 2) {
    base *= base;
    if (n % 2) power *= base;
  }
  return power;
}
