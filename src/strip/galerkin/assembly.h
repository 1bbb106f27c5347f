// SPDX-License-Identifier: GPL-3.0-or-later
// The matrices of a form with its coefficients averaged around. That of mode m is
// A0 + |m| A1 + m^2 A2, if the flux around is taken times i sign(m). Terms that change sign in a
// mirror, which only shear produces, are left out.
#pragma once

#include "discretisation/solver.h"
#include "strip/galerkin/space.h"

enum { RAYL_POWERS = 3 };

// An element's unknowns run from the highest degree down to its left and right end, with the
// variables of a basis function side by side. Smooth coefficients then give a band.
typedef struct {
  int size, bandwidth;
  double complex *parts[RAYL_POWERS]; // dense, column-major
} rayl_element_matrix;

// The place of a basis function in that order.
static inline int rayl_element_slot(int degree, int function) {
  return function == degree ? degree : degree - 1 - function;
}

// The factor between a test jet and a trial jet, at the points of the metric. NULL if there is
// none.
double complex *rayl_strip_coefficient(rayl_arena *arena, const rayl_form *form, int test,
                                       int trial);

// An element's integrals across with a coefficient on each row: [test function][trial function].
double complex *rayl_strip_block(rayl_arena *arena, const rayl_grid_element *element, int test,
                                 int trial, const double complex *by_row);

// One for each element. They are `exact` if averaging and mirroring have changed nothing.
const rayl_element_matrix *rayl_strip_assemble(rayl_arena *arena, const rayl_form *form,
                                               bool *exact);
