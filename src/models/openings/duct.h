// SPDX-License-Identifier: GPL-3.0-or-later
// The fundamental wave of a straight duct: the solution of a form that goes as e^{ikx} along it.
// That is an eigenproblem on a line across the duct, from s = 0 to its width.
#pragma once

#include "discretisation/solver.h"

typedef struct {
  unsigned dirichlet; // in the frame of the duct's end: V1 along the duct, and V2 across
  // A wall's terms in the form: the factors of p q and of their derivatives along the duct.
  double complex value, slope;
} rayl_duct_wall;

typedef struct {
  double width;
  bool round;          // the line is a radius
  double radius, sign; // r = radius + sign s
  rayl_duct_wall walls[2];
  double thinnest; // layer
} rayl_duct;

typedef struct {
  rayl_duct duct;
  double complex k;
  int elements, components;
  const double *breaks;
  rayl_quantity values[2 + RAYL_MAX_SCALARS];
  double complex *coefficients; // [function][component]
} rayl_duct_wave;

// With a mean pressure of 1. `lossless` is omega / c. RAYL_UNRESOLVED if the search fails.
rayl_status rayl_duct_wave_find(rayl_arena *arena, const rayl_form *form, const rayl_duct *duct,
                                double complex lossless, rayl_duct_wave *wave);

// All its quantities at s. The direction -1 gives its mirror image, which runs the other way.
void rayl_duct_wave_at(const rayl_duct_wave *wave, double s, int direction,
                       double complex quantities[RAYL_QUANTITIES]);
