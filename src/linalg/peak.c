// SPDX-License-Identifier: GPL-3.0-or-later
#include "linalg/peak.h"

#include <float.h>

#include "base/numbers.h"

static double scaled_peak(int count, const double complex *values) {
  double largest = 0, poison = 0; // x - x is NaN for what is not finite
#pragma omp simd reduction(max : largest) reduction(+ : poison)
  for (int i = 0; i < count; i++) {
    const double size = rayl_size(values[i]);
    largest = size > largest ? size : largest;
    poison += size - size; // NOLINT(misc-redundant-expression)
  }
  if (isnan(poison)) return INFINITY;
  if (largest < DBL_MIN) return largest;

  const double scale = 1 / largest; // keeps the squares in range
  double square = 0;
#pragma omp simd reduction(max : square)
  for (int i = 0; i < count; i++) {
    const double here = rayl_abs2(scale * values[i]);
    square = here > square ? here : square;
  }
  return largest * sqrt(square);
}

// Most fields have squares in range, and take one pass.
RAYL_WIDE double rayl_peak(int count, const double complex *values) {
  double square = 0, sum = 0; // a maximum would lose a NaN
#pragma omp simd reduction(max : square) reduction(+ : sum) simdlen(8)
  for (int i = 0; i < count; i++) {
    const double here = rayl_abs2(values[i]);
    square = here > square ? here : square;
    sum += here;
  }
  return square > 1e-280 && sum < 1e280 ? sqrt(square) : scaled_peak(count, values);
}
