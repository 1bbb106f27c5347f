// SPDX-License-Identifier: GPL-3.0-or-later
// Terms of rank one that couple all the points of a boundary, as a wave's amplitude does. They stay
// out of the sparse matrix, and the formula of Sherman, Morrison and Woodbury corrects its solves.
#pragma once

#include "discretisation/space.h"

// The few entries of a vector that are not zero.
typedef struct {
  int count;
  const int *at;
  const double complex *values;
} rayl_sparse_vector;

// Both are for a complex space, and for fields on each of its walls. The load is that of
// rayl_space_load_wall. The functional is the integral of the fields against those of a vector,
// without a conjugate.
rayl_sparse_vector rayl_wall_load(rayl_arena *arena, const rayl_space *space,
                                  const rayl_fields *on_walls);
rayl_sparse_vector rayl_wall_integral(rayl_arena *arena, const rayl_space *space,
                                      const rayl_fields *on_walls);

void rayl_sparse_add(double complex factor, rayl_sparse_vector x, double complex *y);
double complex rayl_sparse_apply(rayl_sparse_vector functional, const double complex *u);

// A form has minus the load times the functional of the unknown.
typedef struct {
  rayl_sparse_vector load, functional;
} rayl_nonlocal_term;
