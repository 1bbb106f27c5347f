// SPDX-License-Identifier: GPL-3.0-or-later
// A weighted sum of the rows of a table, for tables too small to pay for a call of BLAS.
#pragma once

#include <complex.h>

// sum[i] = the sum over n < rows of weights[n] table[n stride + i], for i < count.
void rayl_rows_combine(int rows, int count, int stride, const double *weights,
                       const double complex *table, double complex *sum);
