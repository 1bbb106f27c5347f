// SPDX-License-Identifier: GPL-3.0-or-later
#include "spectral/rows.h"

#include "base/numbers.h"

// Eight sums at a time stay in the registers.
RAYL_FUSED static void combine(int rows, int count, int stride, const double *weights,
                               const double complex *table, double complex *sum) {
  int i = 0;
  for (; i + 8 <= count; i += 8) {
    rayl_quad total[4] = {0};
    for (int n = 0; n < rows; n++)
      for (int q = 0; q < 4; q++)
        total[q] += weights[n] * ((const rayl_quad *)(table + n * stride + i))[q];
    for (int q = 0; q < 4; q++) ((rayl_quad *)(sum + i))[q] = total[q];
  }
  for (; i < count; i++) {
    double complex total = 0;
    for (int n = 0; n < rows; n++) total += weights[n] * table[n * stride + i];
    sum[i] = total;
  }
}

void rayl_rows_combine(int rows, int count, int stride, const double *weights,
                       const double complex *table, double complex *sum) {
  combine(rows, count, stride, weights, table, sum);
}
