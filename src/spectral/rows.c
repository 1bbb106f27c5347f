// SPDX-License-Identifier: GPL-3.0-or-later
#include "spectral/rows.h"

#include <stdbool.h>

#include "base/numbers.h"

// The processor fetches ahead along a few rows at a time, which counts once a table outgrows the
// nearest cache.
enum { SMALL_TABLE = 2048, FETCHED_ROWS = 8 };

// Eight sums at a time stay in the registers. They start from `sum` if that is `started`.
RAYL_FUSED static void combine(int rows, int count, int stride, bool started, const double *weights,
                               const double complex *table, double complex *sum) {
  int i = 0;
  for (; i + 8 <= count; i += 8) {
    rayl_quad total[4] = {0};
    for (int q = 0; started && q < 4; q++) total[q] = ((rayl_quad *)(sum + i))[q];
    for (int n = 0; n < rows; n++)
      for (int q = 0; q < 4; q++)
        total[q] += weights[n] * ((const rayl_quad *)(table + n * stride + i))[q];
    for (int q = 0; q < 4; q++) ((rayl_quad *)(sum + i))[q] = total[q];
  }
  for (; i < count; i++) {
    double complex total = started ? sum[i] : 0;
    for (int n = 0; n < rows; n++) total += weights[n] * table[n * stride + i];
    sum[i] = total;
  }
}

void rayl_rows_combine(int rows, int count, int stride, const double *weights,
                       const double complex *table, double complex *sum) {
  const int group = rows * count <= SMALL_TABLE ? rows : FETCHED_ROWS;
  int first = 0;
  do
    combine(rayl_min(group, rows - first), count, stride, first > 0, weights + first,
            table + first * stride, sum);
  while ((first += group) < rows);
}
