// SPDX-License-Identifier: GPL-3.0-or-later
// What a solve with ports and open sides gives beside its fields.
#pragma once

#include "models/common/solution.h"
#include "models/openings/openings.h"

// Gives the solution its scattering matrix, by one more solve for each port, and judges those
// fields too. u is the case's own harmonic 1.
rayl_status rayl_scattering_solve(rayl_solution *solution, const rayl_openings *openings,
                                  rayl_solver *solver, const double complex *u);

// Warns if the products that a nonlinear model drops beyond them are not small beside harmonic 2.
void rayl_openings_check_products(const rayl_solution *solution, rayl_warnings *warnings);

// Sets velocities[wall], the velocity along n, for each port and open side.
rayl_status rayl_openings_velocities(const rayl_solution *solution, const rayl_openings *openings,
                                     const rayl_form *form, const double complex *u,
                                     double complex **velocities);
