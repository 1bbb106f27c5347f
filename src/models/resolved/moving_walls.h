// SPDX-License-Identifier: GPL-3.0-or-later
// What moving walls give to the harmonics of a resolved model: Dirichlet values, and loads.
#pragma once

#include "models/common/mass.h"

// Gives a vector of the complex `space` `drive` times the walls' velocity.
void rayl_walls_drive(const rayl_motion *motion, const rayl_space *space, double drive,
                      double complex *first);

// Gives harmonics 0 and 2, vectors of spaces[0] and spaces[1], the values that are left on the
// walls at rest when `drive` times the displacement moves through harmonic 1, `first`.
// `second` may be NULL.
void rayl_walls_offset(const rayl_equations *equations, const rayl_motion *full, double drive,
                       const double complex *first, const rayl_space *const spaces[2],
                       double complex *mean, double complex *second);

// Adds to the loads of those harmonics the flux through the walls at rest of a scalar that has none
// through the displaced walls, as on an adiabatic one. `heat` is released at that drive, or NULL.
void rayl_walls_sweep(const rayl_equations *equations, const rayl_motion *full, double drive,
                      const double complex *first, const double complex *heat,
                      const rayl_space *const spaces[2], double complex *mean,
                      double complex *second);
