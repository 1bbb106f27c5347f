// SPDX-License-Identifier: GPL-3.0-or-later
// A form with the coupling between neighbouring Fourier modes kept. Where the map has few modes of
// its own this is nearly the form itself, and on an ellipse it is so but for terms on the wall. The
// modal solve is cheaper, but misplaces resonances, and is poor on a long region.
#pragma once

#include "discretisation/solver.h"
#include "strip/galerkin/space.h"
#include "strip/map/coupling.h"

typedef struct rayl_coupled rayl_coupled;

typedef struct {
  double operations, bytes; // of factoring, and of the factors; infinite for too many modes
} rayl_coupled_cost;

rayl_coupled_cost rayl_coupled_cost_of(rayl_coupling coupling, int variables, bool flow, bool real,
                                       const rayl_strip_resolution *resolution);

// Assembles and factors. NULL if the form is not symmetric.
const rayl_coupled *rayl_coupled_create(rayl_arena *arena, const rayl_form *form);

// Turns a load into the vector that balances it. Fixed degrees of freedom become zero.
void rayl_coupled_solve(const rayl_coupled *coupled, double complex *vector);
