// SPDX-License-Identifier: GPL-3.0-or-later
// The fluid at rest: all that the equations know of it.
#pragma once

#include <stdbool.h>

typedef struct {
  bool si; // in SI units; otherwise the paper's model, which has the values in brackets
  double c, nu;
  double density;        // [1]
  double bulk;           // b = 1/3 + bulk viscosity / viscosity [0]
  double nonlinearity;   // B/A [1]
  double gamma, prandtl; // [1, 1]; gamma = 1 means no thermal losses

  // The rest matters only with thermal losses. Harmonic 1 needs none of it, unless it is heated.
  double kelvin;    // 0 if unknown
  double expansion; // alpha T; 1 if unknown

  // Derivatives by ln T at constant pressure: of `expansion`, and of the logarithms of the others.
  double expansion_slope;
  double c_exponent, heat_capacity_exponent, viscosity_exponent, conductivity_exponent;
  const char *lacks; // the keys that harmonics 0 and 2 would need, as words; NULL if it has all
} rayl_fluid;
