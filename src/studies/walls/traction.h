// SPDX-License-Identifier: GPL-3.0-or-later
// Harmonic 1 at the points of the walls: the pressure, the velocity and the stress.
#pragma once

#include "discretisation/space.h"
#include "models/common/motion.h"
#include "models/common/solution.h"

// Vectors are in the wall's frame, and stresses are over the mean density.
typedef struct {
  double complex *pressure;   // as results give it
  rayl_vector_field velocity; // of a wall its own, and otherwise the fluid's
  rayl_vector_field stress;   // sigma . n, the force on the fluid
  rayl_vector_field natural;  // what the weak form has in its place
} rayl_traction;

// What the linear equations of a resolved harmonic 1 hold against each quantity of the velocity's
// test function, with the source taken off. Vectors are Cartesian.
rayl_status rayl_momentum_integrand(rayl_arena *arena, const rayl_solution *solution,
                                    rayl_fields *integrand);

// One for each wall. `integrand` is NULL for an effective model.
rayl_traction *rayl_tractions(rayl_arena *arena, const rayl_solution *solution,
                              const rayl_motion *motion, const rayl_fields *integrand);
