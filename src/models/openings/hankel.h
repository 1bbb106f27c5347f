// SPDX-License-Identifier: GPL-3.0-or-later
// Hankel's function of the first kind, the outgoing wave, for a real order and Re z >= 0. It is
// held as a logarithm, because high orders overflow.
#pragma once

#include <complex.h>

typedef struct {
  double complex z;
  double order;
  double complex log, ratio; // of H, and H of the next order over H
} rayl_hankel;

rayl_hankel rayl_hankel_at(double order, double complex z);

// Changes the order, cheaply if that rises by a whole number.
void rayl_hankel_advance(rayl_hankel *h, double order);

// H' / H
static inline double complex rayl_hankel_slope(const rayl_hankel *h) {
  return h->order / h->z - h->ratio;
}
