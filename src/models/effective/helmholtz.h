// SPDX-License-Identifier: GPL-3.0-or-later
// The Helmholtz problem of the effective models (equations/effective.h) on a domain.
#pragma once

#include "discretisation/solver.h"
#include "equations/effective.h"
#include "models/common/solution.h"

// Whether the fluid sticks to a wall, and so has a layer there; and whether it has a thermal one.
bool rayl_has_layer(const rayl_problem *problem, const rayl_wall *wall);
bool rayl_is_isothermal(const rayl_problem *problem, const rayl_wall *wall);

// NULL for a layer that the wall lacks.
rayl_layer_depths rayl_layer_depths_on(rayl_arena *arena, const rayl_problem *problem,
                                       const rayl_medium *medium, const rayl_wall *wall);

rayl_form rayl_helmholtz_form(rayl_arena *arena, const rayl_problem *problem,
                              const rayl_space *space, const rayl_medium *medium);

// NULL is zero.
typedef struct {
  rayl_vector_field flux;
  double complex *volume;
  rayl_wall_sources *walls; // one for each wall
  // The integral of `pumped`, where it is known better than a sum would give it. NULL if not.
  const double complex *net_pumped;
} rayl_helmholtz_data;

// Gives p and its gradient, and the solve's error for rayl_solution_accept_solve.
rayl_status rayl_helmholtz_solve(rayl_arena *arena, rayl_solution *solution,
                                 const rayl_medium *medium, const rayl_helmholtz_data *data,
                                 rayl_fields *p, double *error);
