// SPDX-License-Identifier: GPL-3.0-or-later
// From the scalars that the models solve for to those of a result: the pressure, which for a real
// fluid is in pascal, and the temperature.
#pragma once

#include "equations/equations.h"
#include "models/common/solution.h"

// A harmonic of the quantities at some points. Only the scalars' values are used.
typedef struct {
  double complex *of[RAYL_INPUTS];
} rayl_scalar_samples;

// Whether harmonic k of a solution gives that one of rayl_scalar_fields.
bool rayl_observable_is_known(const rayl_equations *equations, const rayl_solution *solution,
                              int field, int k);

// Writes to[k].scalars, from index `at` on, for the solution's scalars from[k] at `count` points.
void rayl_observe_harmonics(const rayl_equations *equations, const rayl_solution *solution,
                            int count, const rayl_scalar_samples *from,
                            const rayl_harmonic_samples *to, int at);

// One of rayl_scalar_fields at an instant, from the equations' scalars then.
double rayl_observe(const rayl_equations *equations, int field, const double *scalars);
