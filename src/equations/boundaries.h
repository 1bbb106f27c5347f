// SPDX-License-Identifier: GPL-3.0-or-later
// The terms of loaded boundaries and of membranes, from gen/equations/boundaries.lua. The
// conventions are those of effective.h. Pressures and impedances are in the units of results.
#pragma once

#include "equations/effective.h"

// These two return the number of terms.
int rayl_loaded_terms(rayl_arena *arena, const rayl_medium *medium, int count,
                      const double complex *impedance, const double *curvature_along,
                      const double *curvature_around, rayl_wall_term terms[1]);
int rayl_membrane_terms(rayl_arena *arena, const rayl_medium *medium, int count,
                        const double complex *tension, const double complex *surface_density,
                        rayl_wall_term terms[3]);

// The load on the normal velocity.
double complex *rayl_pressure_load(rayl_arena *arena, const rayl_medium *medium, int count,
                                   const double complex *pressure);

// In the effective models: the factor of p q, and the load on q. The impedance must not vanish.
typedef struct {
  double complex *factor, *load;
} rayl_robin;

rayl_robin rayl_robin_condition(rayl_arena *arena, const rayl_medium *medium, int count,
                                const double complex *pressure, const double complex *impedance,
                                const double *curvature_along, const double *curvature_around);

// The terms of a membrane there, whose normal velocity is scalar 1. Returns their number.
int rayl_effective_membrane_terms(rayl_arena *arena, const rayl_medium *medium, int count,
                                  const double complex *tension,
                                  const double complex *surface_density, rayl_wall_term terms[5]);
