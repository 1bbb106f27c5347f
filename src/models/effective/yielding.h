// SPDX-License-Identifier: GPL-3.0-or-later
// Loaded boundaries and membranes in the effective models. Each is a wall with its layers, whose
// normal velocity is found with the pressure.
//
// On a loaded boundary that gives a Robin condition. A membrane's velocity is a second scalar of
// the space, of which only the values on the membranes matter. It vanishes on all other walls,
// which clamps the rims.
#pragma once

#include "models/common/boundaries.h"
#include "models/common/solution.h"

// The complex space of the pressure, and of the membranes' velocity if there are any.
const rayl_space *rayl_helmholtz_space(rayl_arena *arena, const rayl_problem *problem,
                                       const rayl_domain *domain);

// Adds their terms to a form of that space.
rayl_status rayl_yielding_add_terms(rayl_arena *arena, const rayl_problem *problem,
                                    const rayl_medium *medium, rayl_form *form);

// Solves harmonic 1, from the form and the load that it would have between walls. Also gives the
// solution the normal velocity of those boundaries.
rayl_status rayl_yielding_solve(rayl_solution *solution, const rayl_medium *medium,
                                const rayl_form *walled, const double complex *load,
                                double complex *u, double *error);
