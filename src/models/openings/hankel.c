// SPDX-License-Identifier: GPL-3.0-or-later
// Hankel's integral gives the two lowest orders, by the trapezoidal rule in log u:
//   H = sqrt(2 / pi z) e^{i (z - n pi/2 - pi/4)} / Gamma(n + 1/2)
//       times the integral of e^{-u} (u (1 + i u / 2z))^{n - 1/2} from 0 to infinity.
// The recurrence H(n + 1) = (2n / z) H(n) - H(n - 1) is stable upward.
#include "models/openings/hankel.h"

#include "base/numbers.h"

static const double STEP = 0.25, LAST = 4, DIGITS = 37; // as powers of e

static rayl_hankel lowest(double order, double complex z) {
  double complex sums[] = {1, 1 + RAYL_I / z}; // which they are at the order 1/2
  if (order != 0.5) {
    sums[0] = sums[1] = 0;
    const double first = -DIGITS / (order + 0.5) + fmin(0, log(cabs(z)));
    for (int n = 0; LAST - n * STEP > first; n++) {
      const double u = exp(LAST - n * STEP);
      const double complex base = u * (1 + RAYL_I * u / (2 * z));
      const double complex term = STEP * u * cexp((order - 0.5) * clog(base) - u);
      sums[0] += term, sums[1] += term * base;
    }
  }
  const double complex phase = RAYL_I * (z - (order + 0.5) * RAYL_PI / 2);
  return (rayl_hankel){z, order,
                       phase + clog(csqrt(2 / (RAYL_PI * z)) * sums[0] / tgamma(order + 0.5)),
                       -RAYL_I * sums[1] / ((order + 0.5) * sums[0])};
}

static void rise(rayl_hankel *h, double order) {
  while (h->order < order - 0.5) {
    h->log += clog(h->ratio);
    h->order++;
    h->ratio = 2 * h->order / h->z - 1 / h->ratio;
  }
}

rayl_hankel rayl_hankel_at(double order, double complex z) {
  rayl_hankel h = lowest(fmax(order - floor(order + 1e-9), 0), z);
  rise(&h, order);
  return h;
}

void rayl_hankel_advance(rayl_hankel *h, double order) {
  const double gain = order - h->order;
  if (gain > -0.5 && fabs(gain - round(gain)) < 1e-9)
    rise(h, order);
  else
    *h = rayl_hankel_at(order, h->z);
}
