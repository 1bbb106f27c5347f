// SPDX-License-Identifier: GPL-3.0-or-later
// A stored harmonic as the quantities that the equations are written in.
#pragma once

#include "discretisation/space.h"
#include "equations/equations.h"
#include "models/common/solution.h"

// The values and all first derivatives at the points of the solution's domain, in the Cartesian
// frame and without an effective model's layers. A scalar or its gradient is left out unless it is
// among the `wanted` quantities.
rayl_fields rayl_harmonic_quantities(rayl_arena *arena, const rayl_solution *solution, int k,
                                     unsigned wanted);

// A Cartesian vector or curl at the points of a wall, in its frame.
rayl_vector_field rayl_cartesian_trace(rayl_arena *arena, const rayl_domain *domain,
                                       const rayl_wall *wall, rayl_vector_field field);

// The factor with which a scalar's equation, tested with that scalar, counts in the balance of
// energy: 1/c^2 for the pressure, and for any other what makes the mass matrix symmetric.
double rayl_energy_weight(const rayl_equations *equations, int scalar);
