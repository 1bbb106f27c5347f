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
} rayl_fluid;
