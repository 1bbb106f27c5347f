// SPDX-License-Identifier: GPL-3.0-or-later
// A sealed cavity keeps its mass. With the condensation s = c^2 (rho / rho0 - 1), that is
//   int s + oint s xi . n + c^2 swelling = 0.
// To first order s is the linear condensation, which is p in a fluid without a temperature.
#pragma once

#include "discretisation/space.h"
#include "equations/equations.h"
#include "models/common/motion.h"

// The linear condensation at `count` points that have the scalars' values.
double complex *rayl_linear_condensation(rayl_arena *arena, const rayl_equations *equations,
                                         int count, const rayl_fields *fields);

// False if rayl_mean_condensation is always zero, as for the paper's fluid between walls at rest.
bool rayl_mass_is_displaced(const rayl_problem *problem, const rayl_equations *equations);

// The fluid has a temperature, but no wall keeps it.
bool rayl_is_insulated(const rayl_problem *problem, const rayl_equations *equations);

// The mean over the domain that harmonic k of the linear condensation must have, to second order.
// harmonics[1..highest] hold the scalars' values; k = 1 needs none.
double complex rayl_mean_condensation(const rayl_equations *equations, const rayl_motion *motion,
                                      int k, int highest, const rayl_fields *harmonics);
