// SPDX-License-Identifier: GPL-3.0-or-later
// The reflection is -|R| e^{2ikL}. Silva, Guillemain, Kergomard, Mallaroni and Norris (J. Sound
// Vib. 322, 2009) fit its modulus and the end correction L with rational functions of (ka)^2, which
// also serve for a complex frequency.
#include "equations/radiation.h"

#include "base/numbers.h"

// at_rest (1 + above x) / (1 + below[0] x + below[1] x^2 + below[2] x^3)
typedef struct {
  double at_rest, above, below[3];
} fit;

static const fit MODULUS[] = {[RAYL_FLANGED] = {1, 0.730, {1 + 0.730, 0.372, 0.0231}},
                              [RAYL_UNFLANGED] = {1, 0.800, {0.5 + 0.800, 0.266, 0.0263}}};
static const fit CORRECTION[] = {[RAYL_FLANGED] = {0.82159, 0.244, {0.723, -0.0198, 0.00366}},
                                 [RAYL_UNFLANGED] = {0.61270, 0.0599, {0.238, -0.0153, 0.00150}}};

static double complex value_of(const fit *f, double complex x) {
  return f->at_rest * (1 + f->above * x) /
         (1 + x * (f->below[0] + x * (f->below[1] + x * f->below[2])));
}

double complex rayl_radiation_impedance(rayl_pipe_end end, double complex k_radius) {
  const double complex x = k_radius * k_radius;
  const double complex phase = 2 * RAYL_I * k_radius * value_of(&CORRECTION[end], x);
  const double complex reflection = -value_of(&MODULUS[end], x) * cexp(phase);
  return (1 + reflection) / (1 - reflection);
}
