// SPDX-License-Identifier: GPL-3.0-or-later
// A form with its coefficients averaged around, which leaves one small system a Fourier mode.
// On a separable map that is the form itself; elsewhere it is the preconditioner.
#pragma once

#include "discretisation/solver.h"
#include "linalg/condensation.h"
#include "strip/galerkin/space.h"

// An unknown of one mode.
typedef struct {
  int index;     // of its mode 0 in a vector of the space
  bool turned;   // it is a flux around
  bool fixed[2]; // [m != 0]
} rayl_modal_unknown;

typedef struct {
  const rayl_strip_space *space;
  bool exact; // it is the form itself
  int count;
  const rayl_modal_unknown *unknowns; // in the order of the condensation
  rayl_condensation *factors;         // [|m|]
  rayl_pair *vectors;                 // one a thread
} rayl_modal;

// Assembles and factors.
rayl_modal rayl_modal_create(rayl_arena *arena, const rayl_form *form);

// Turns a load into the vector that balances it. Fixed degrees of freedom become zero.
void rayl_modal_solve(const rayl_modal *modal, double complex *vector);
