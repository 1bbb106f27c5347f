// SPDX-License-Identifier: GPL-3.0-or-later
// Additive Runge-Kutta schemes: implicit in the linear terms, explicit in the products.
// The first stage is the old state, the others share one diagonal value, and the implicit weights
// are the last row.
#pragma once

#include "case/settings.h"

enum { RAYL_MAX_STAGES = 7 };

typedef struct {
  int stages;
  double diagonal;
  double implicit[RAYL_MAX_STAGES][RAYL_MAX_STAGES]; // below the diagonal
  // The row after the last stage holds the weights.
  double explicit[RAYL_MAX_STAGES + 1][RAYL_MAX_STAGES];

  int order;
  int stiff_order;  // what is left of it where viscosity is much faster than the step
  int least_steps;  // a period
  bool trapezoidal; // it answers a drive at omega as the equations do at (2/h) tan(omega h/2)
} rayl_tableau;

const rayl_tableau *rayl_tableau_of(rayl_scheme scheme);

// When a stage is taken, as a part of the step.
double rayl_tableau_time(const rayl_tableau *tableau, int stage);
