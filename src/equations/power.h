// SPDX-License-Identifier: GPL-3.0-or-later
// The densities of the power budget, from gen/equations/power.lua: means over a period, over the
// density at rest. The conventions are those of effective.h.
#pragma once

#include "equations/effective.h"

// What a harmonic's fields give at each point. A term that they have no part in is NULL.
typedef struct {
  double *source_input, *wall_input;
  double *wall_viscous_loss, *wall_thermal_loss, *bulk_viscous_loss, *bulk_thermal_loss;
  double *stored_energy;
} rayl_power_densities;

// All models. The resolved ones use the medium's fluid, dimension and omega alone.

// The source's work on v, and the energy of the sound. p is the unknown, not in Pa.
rayl_power_densities rayl_power_of_sound(rayl_arena *arena, const rayl_medium *medium, int count,
                                         rayl_vector_field f, rayl_vector_field v,
                                         const double complex *p);

// What the vorticity (i/omega) curl f, which the source sustains away from the walls, dissipates.
double *rayl_power_of_vorticity(rayl_arena *arena, const rayl_medium *medium, int count,
                                rayl_vector_field curl_f);

// The rest of the dissipation, beside that of curl v and div v, is a divergence. This is its flux
// through a wall, from the wall's velocity and its derivatives. The wall's work has the same term.
double *rayl_power_of_straining(rayl_arena *arena, const rayl_medium *medium, int count,
                                rayl_vector_field v, rayl_vector_field along,
                                rayl_vector_field around);

// The resolved models

// Vorticity is born at the walls, so what it dissipates is their loss; div v gives the bulk's.
rayl_power_densities rayl_power_of_viscosity(rayl_arena *arena, const rayl_medium *medium,
                                             int count, const double complex *div,
                                             rayl_vector_field curl);

// Heat conduction, the energy of the entropy, and the work of the load `heat` of theta's equation.
rayl_power_densities rayl_power_of_conduction(rayl_arena *arena, const rayl_medium *medium,
                                              int count, const double complex *p,
                                              rayl_vector_field grad_p, const double complex *theta,
                                              rayl_vector_field grad_theta,
                                              const double complex *heat);

// The mean heat that leaves through an isothermal wall. `grad_theta` is that of harmonic 0.
double *rayl_power_of_wall_heat(rayl_arena *arena, const rayl_medium *medium, int count,
                                rayl_vector_field grad_theta, const double complex *p,
                                const double complex *heat, rayl_vector_field wall_velocity);

// The work of a wall with the velocity v, without straining.
double *rayl_power_of_wall(rayl_arena *arena, const rayl_medium *medium, int count,
                           rayl_vector_field v, const double complex *p, const double complex *div,
                           rayl_vector_field curl);

// What integration by parts leaves on that wall of terms that load div w and curl w.
double *rayl_power_by_parts(rayl_arena *arena, const rayl_medium *medium, int count,
                            rayl_vector_field v, const double complex *of_div,
                            rayl_vector_field of_curl);

// The effective models

// `entropy` is theta - p, which a source of heat leaves in the far field.

// The losses of the far field, which vanish below order 2, and the work of the heat.
rayl_power_densities rayl_power_of_far_field(rayl_arena *arena, const rayl_medium *medium,
                                             int count, rayl_far_field far,
                                             const double complex *entropy,
                                             rayl_vector_field grad_entropy);

// The layers, per area of their wall, without straining. They read p, w, f and curl_w of the far
// field; curl_w is (i/omega) curl f in the pressure model of order 2, and otherwise zero.
rayl_power_densities rayl_power_of_viscous_layer(rayl_arena *arena, const rayl_medium *medium,
                                                 int count, rayl_layer_depths depths,
                                                 rayl_far_field far,
                                                 rayl_vector_field wall_velocity,
                                                 const double complex *entropy);
rayl_power_densities rayl_power_of_thermal_layer(rayl_arena *arena, const rayl_medium *medium,
                                                 int count, rayl_layer_depths depths,
                                                 rayl_far_field far,
                                                 rayl_vector_field wall_velocity,
                                                 const double complex *entropy,
                                                 rayl_vector_field grad_entropy);
