// SPDX-License-Identifier: GPL-3.0-or-later
// The analytic layers of one wall, with their derivatives, as a list of terms
// c(foot) s^power e^{-rate s} that can be evaluated together.
#pragma once

#include "models/common/solution.h"

// The parts of a harmonic's layer. Each of the first four is a vector in the wall's frame.
enum {
  RAYL_LAYER_VELOCITY = 0,
  RAYL_LAYER_D_INWARD = 3,
  RAYL_LAYER_D_ALONG = 6,  // of the components alone
  RAYL_LAYER_D_AROUND = 9, // with the turning of the frame, which is singular on the axis
  RAYL_LAYER_SCALARS = 12,
  RAYL_LAYER_PARTS = RAYL_LAYER_SCALARS + RAYL_MAX_SCALARS
};

typedef struct {
  int power;
  int rate; // among the table's
} rayl_layer_shape;

typedef struct {
  const rayl_wall *wall;
  double cutoff; // where a smooth window has ended the layers, or infinity
  double depth;  // beyond it they are nothing

  int rate_count, shape_count;
  double complex *rates;
  rayl_layer_shape *shapes;
  const int *first_term; // [k * RAYL_LAYER_PARTS + part], and then the end
  const int *shape_of;   // [term]
  rayl_wall_expansion coefficients;
} rayl_layer_table;

// NULL if the wall has no layers. The mean's derivatives are always left out.
const rayl_layer_table *rayl_layer_table_create(rayl_arena *arena, const rayl_solution *solution,
                                                const rayl_wall *wall, bool derivatives);
