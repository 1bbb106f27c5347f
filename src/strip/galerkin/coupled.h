// SPDX-License-Identifier: GPL-3.0-or-later
// The form of one scalar, with the coupling between neighbouring Fourier modes kept. Where the map
// has few modes of its own, as an ellipse's has, this is nearly the form itself. It then
// preconditions short waves, whose resonances the modal solve misplaces.
#pragma once

#include "discretisation/solver.h"
#include "strip/galerkin/space.h"

typedef struct rayl_coupled rayl_coupled;

// Assembles and factors. NULL if the form is of another kind, or if iterating to `accuracy` with
// the modal solve looks cheaper.
const rayl_coupled *rayl_coupled_create(rayl_arena *arena, const rayl_form *form, double accuracy);

// Turns a load into the vector that balances it. Fixed degrees of freedom become zero.
void rayl_coupled_solve(const rayl_coupled *coupled, double complex *vector);
