// SPDX-License-Identifier: GPL-3.0-or-later
#include "mesh/basis/azimuth.h"

#include "base/arena.h"
#include "base/numbers.h"

static const double NOISE = 3e-14;

rayl_azimuth rayl_azimuth_create(int angles, int points) {
  if (angles == 1) return (rayl_azimuth){.angles = 1, .points = points};
  return (rayl_azimuth){angles,
                        points,
                        rayl_plan(RAYL_PLAN_FORWARD, angles, points),
                        rayl_plan(RAYL_PLAN_BACKWARD, angles, points),
                        rayl_plan(RAYL_PLAN_REAL_FORWARD, angles, points),
                        rayl_plan(RAYL_PLAN_REAL_BACKWARD, angles, points)};
}

double complex rayl_azimuth_phase(const rayl_azimuth *azimuth, int row, double theta) {
  const double complex phase = rayl_phase(rayl_azimuth_order(azimuth, row) * theta);
  return 2 * row == azimuth->angles ? creal(phase) : phase;
}

// The cast drops const: FFTW leaves the input of these transforms alone, but does not say so.
static void transform(const rayl_azimuth *azimuth, fftw_plan plan, const double complex *in,
                      double complex *out) {
  if (plan)
    fftw_execute_dft(plan, (double complex *)in, out);
  else
    RAYL_COPY(out, in, azimuth->points);
}

void rayl_azimuth_analyze(const rayl_azimuth *azimuth, const double complex *values,
                          double complex *orders) {
  transform(azimuth, azimuth->forward, values, orders);
  const double scale = 1.0 / azimuth->angles;
  for (int i = 0; i < azimuth->angles * azimuth->points; i++) orders[i] *= scale;
}

void rayl_azimuth_synthesize(const rayl_azimuth *azimuth, const double complex *orders,
                             double complex *values) {
  transform(azimuth, azimuth->backward, orders, values);
}

void rayl_azimuth_analyze_real(const rayl_azimuth *azimuth, const double *values,
                               double complex *orders) {
  fftw_execute_dft_r2c(azimuth->real_forward, (double *)values, orders);
  const double scale = 1.0 / azimuth->angles;
  for (int i = 0; i < (azimuth->angles / 2 + 1) * azimuth->points; i++) orders[i] *= scale;
}

void rayl_azimuth_synthesize_real(const rayl_azimuth *azimuth, double complex *orders,
                                  double *values) {
  fftw_execute_dft_c2r(azimuth->real_backward, orders, values);
}

RAYL_WIDE static double size_of(int count, const double complex *values) {
  const double *const parts = (const double *)values;
  double size = 0;
#pragma omp simd reduction(+ : size)
  for (int i = 0; i < 2 * count; i++) size += fabs(parts[i]);
  return size;
}

void rayl_azimuth_clear_noise(const rayl_azimuth *azimuth, int count,
                              double complex *const *orders) {
  if (azimuth->angles == 1) return;
  double sizes[azimuth->angles], total = 0;
  for (int row = 0; row < azimuth->angles; row++) {
    double size = 0;
    for (int c = 0; c < count; c++)
      if (orders[c]) size += size_of(azimuth->points, orders[c] + row * azimuth->points);
    total += sizes[row] = size;
  }
  for (int row = 0; row < azimuth->angles; row++)
    for (int c = 0; c < count && sizes[row] < NOISE * total; c++)
      if (orders[c]) RAYL_ZERO(orders[c] + row * azimuth->points, azimuth->points);
}

void rayl_azimuth_differentiate(const rayl_azimuth *azimuth, double complex *values) {
  RAYL_SCRATCH(scratch);
  double complex *const orders =
      RAYL_UNSET(&scratch, double complex, (azimuth->angles * azimuth->points));
  transform(azimuth, azimuth->forward, values, orders);
  for (int row = 0; row < azimuth->angles; row++) {
    const int m = 2 * row == azimuth->angles ? 0 : rayl_azimuth_order(azimuth, row);
    const double factor = (double)m / azimuth->angles;
    double complex *const own = orders + row * azimuth->points;
    for (int j = 0; j < azimuth->points; j++)
      own[j] = rayl_complex(-factor * cimag(own[j]), factor * creal(own[j]));
  }
  rayl_azimuth_synthesize(azimuth, orders, values);
}
