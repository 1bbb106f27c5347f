// SPDX-License-Identifier: GPL-3.0-or-later
// Fourier series around the axis, between values[angle][point] at theta = 2 pi angle / angles and
// the coefficients of e^{im theta} in orders[row][point]. In the plane there is one angle.
#pragma once

#include <stdbool.h>

#include "spectral/plans.h"

typedef struct {
  int angles, points;
  fftw_plan forward, backward, real_forward, real_backward;
} rayl_azimuth;

rayl_azimuth rayl_azimuth_create(int angles, int points);

// Where order m starts, for |m| < angles / 2.
static inline int rayl_azimuth_start(const rayl_azimuth *azimuth, int m) {
  return (m < 0 ? m + azimuth->angles : m) * azimuth->points;
}

// The order in a row. The middle row of an even number has none of its own.
static inline int rayl_azimuth_order(const rayl_azimuth *azimuth, int row) {
  return 2 * row > azimuth->angles ? row - azimuth->angles : row;
}

// The function of a row at any angle.
double complex rayl_azimuth_phase(const rayl_azimuth *azimuth, int row, double theta);

void rayl_azimuth_analyze(const rayl_azimuth *azimuth, const double complex *values,
                          double complex *orders);
void rayl_azimuth_synthesize(const rayl_azimuth *azimuth, const double complex *orders,
                             double complex *values);

// The same for real values at several angles, with the orders m >= 0. Synthesis overwrites them.
void rayl_azimuth_analyze_real(const rayl_azimuth *azimuth, const double *values,
                               double complex *orders);
void rayl_azimuth_synthesize_real(const rayl_azimuth *azimuth, double complex *orders,
                                  double *values);

// Clears the orders that hold nothing but the rounding of the largest, in `count` components of
// which some may be NULL. No matrix is then factored for their sake.
void rayl_azimuth_clear_noise(const rayl_azimuth *azimuth, int count,
                              double complex *const *orders);

// d/dtheta, in place.
void rayl_azimuth_differentiate(const rayl_azimuth *azimuth, double complex *values);
