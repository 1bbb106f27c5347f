// SPDX-License-Identifier: GPL-3.0-or-later
// Between values at the angles 2 pi j / count and the coefficients of sum c_m e^{imt}.
#pragma once

#include <complex.h>
#include <stdbool.h>

#include "spectral/plans.h"

enum { RAYL_MANY_POINTS = 10000 }; // from here on threads pay for a transform

// Keeps the modes lowest..highest, in that order. Real values keep m >= 0 only.
typedef struct {
  bool real;
  int count;
  int lowest, highest, width;
  fftw_plan forward, backward;
} rayl_fourier;

// Needs 2 modes < count.
rayl_fourier rayl_fourier_create(int count, int modes, bool real);

// All the modes that `count` complex values determine.
static inline rayl_fourier rayl_fourier_full(int count) {
  return rayl_fourier_create(count, (count - 1) / 2, false);
}

// `values` are `count` doubles or `count` complex numbers; `work` has room for `count`.
void rayl_fourier_analyze(const rayl_fourier *fourier, const void *values,
                          double complex *coefficients, double complex *work);
void rayl_fourier_synthesize(const rayl_fourier *fourier, const double complex *coefficients,
                             void *values, double complex *work);

// d/dt of `rows` rows of complex values.
void rayl_fourier_differentiate(const rayl_fourier *fourier, int rows, const double complex *values,
                                double complex *derivative);

// e^{im angle} for -modes <= m <= modes.
void rayl_fourier_phases(double angle, int modes, double complex *phases);
