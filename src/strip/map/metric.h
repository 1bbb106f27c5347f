// SPDX-License-Identifier: GPL-3.0-or-later
// The metric of a map at a point, and the local frame in which vectors are held: e2 points along
// the lines of constant `across`, so along the walls, and e1 = -i e2 toward rising `across`.
#pragma once

#include "base/numbers.h"
#include "strip/map/map.h"

// z_a = spacing e1 + shear e2, z_t = speed e2.
typedef struct {
  double spacing, shear, speed;
  double area; // the Jacobian, spacing times speed
} rayl_metric;

static inline rayl_metric rayl_metric_at(const rayl_map_jet *jet) {
  const double speed = sqrt(rayl_abs2(jet->t)), area = rayl_cross(jet->a, jet->t);
  return (rayl_metric){area / speed, rayl_dot(jet->a, jet->t) / speed, speed, area};
}

static inline double complex rayl_metric_e1(const rayl_map_jet *jet) {
  return -RAYL_I * jet->t * (1 / sqrt(rayl_abs2(jet->t)));
}

// A complex amplitude of a vector, in the local frame or in x and y.
typedef struct {
  double complex first, second;
} rayl_vector;

// Local components to Cartesian ones; with conj(e1), the other way.
static inline rayl_vector rayl_vector_turn(double complex e1, rayl_vector v) {
  return (rayl_vector){creal(e1) * v.first - cimag(e1) * v.second,
                       cimag(e1) * v.first + creal(e1) * v.second};
}
