// SPDX-License-Identifier: GPL-3.0-or-later
#include "spectral/fourier.h"

#include "base/arena.h"
#include "base/numbers.h"

rayl_fourier rayl_fourier_create(int count, int modes, bool real) {
  return (rayl_fourier){
      .real = real,
      .count = count,
      .lowest = real ? 0 : -modes,
      .highest = modes,
      .width = real ? modes + 1 : 2 * modes + 1,
      .forward = rayl_plan(real ? RAYL_PLAN_REAL_FORWARD : RAYL_PLAN_FORWARD, count, 1),
      .backward = rayl_plan(real ? RAYL_PLAN_REAL_BACKWARD : RAYL_PLAN_BACKWARD, count, 1),
  };
}

RAYL_WIDE void rayl_fourier_analyze(const rayl_fourier *fourier, const void *values,
                                    double complex *coefficients, double complex *work) {
  // The casts drop const: FFTW leaves the input of these transforms alone, but does not say so.
  if (fourier->real)
    fftw_execute_dft_r2c(fourier->forward, (double *)values, work);
  else
    fftw_execute_dft(fourier->forward, (double complex *)values, work);

  const double scale = 1.0 / fourier->count;
  double complex *const by_mode = coefficients - fourier->lowest;
  for (int m = fourier->lowest; m < 0; m++) by_mode[m] = scale * work[fourier->count + m];
  for (int m = 0; m <= fourier->highest; m++) by_mode[m] = scale * work[m];
}

void rayl_fourier_synthesize(const rayl_fourier *fourier, const double complex *coefficients,
                             void *values, double complex *work) {
  const int negative = -fourier->lowest, rest = fourier->highest + 1;
  const int length = fourier->real ? fourier->count / 2 + 1 : fourier->count;
  RAYL_COPY(work, coefficients + negative, rest);
  RAYL_ZERO(work + rest, length - fourier->width);
  RAYL_COPY(work + length - negative, coefficients, negative);
  if (fourier->real)
    fftw_execute_dft_c2r(fourier->backward, work, values);
  else
    fftw_execute_dft(fourier->backward, work, values);
}

void rayl_fourier_differentiate(const rayl_fourier *fourier, int rows, const double complex *values,
                                double complex *derivative) {
#pragma omp parallel if (rows * fourier->count > RAYL_MANY_POINTS)
  {
    RAYL_SCRATCH(scratch);
    double complex *const work = RAYL_NEW(&scratch, double complex, fourier->count);
    double complex *const modes = RAYL_NEW(&scratch, double complex, fourier->width);
#pragma omp for
    for (int row = 0; row < rows; row++) {
      rayl_fourier_analyze(fourier, values + row * fourier->count, modes, work);
      for (int i = 0; i < fourier->width; i++) modes[i] *= RAYL_I * (fourier->lowest + i);
      rayl_fourier_synthesize(fourier, modes, derivative + row * fourier->count, work);
    }
  }
}

void rayl_fourier_phases(double angle, int modes, double complex *phases) {
  double complex *const by_mode = phases + modes;
  const double complex step = rayl_phase(angle);
  by_mode[0] = 1;
  for (int m = 1; m <= modes; m++) {
    by_mode[m] = by_mode[m - 1] * step;
    by_mode[-m] = conj(by_mode[m]);
  }
}
