// SPDX-License-Identifier: GPL-3.0-or-later
// Vectors near a wall whose components, in the wall's frame, are profiles. Axis 0 is the outward
// normal, and the others lie along the wall. In the plane, component 2 has no terms.
#pragma once

#include "models/common/profile.h"

typedef struct {
  rayl_profile *c[3];
} rayl_vector_profile;

rayl_vector_profile rayl_vector_profile_create(rayl_arena *arena, const rayl_wall *wall);

void rayl_vector_profile_add(rayl_vector_profile sum, double complex factor, rayl_vector_profile v);
void rayl_vector_profile_add_term(rayl_vector_profile sum, double complex factor,
                                  rayl_vector_field v, int power, double complex rate);

// Adds the terms of factor a v that decay.
void rayl_vector_profile_add_product(rayl_vector_profile sum, double complex factor,
                                     const rayl_profile *a, rayl_vector_profile v);

// Applies `operation` to each component.
rayl_vector_profile rayl_vector_profile_map(rayl_profile *(*operation)(const rayl_profile *),
                                            rayl_vector_profile v);

// The part along the wall. It shares its profiles with v.
rayl_vector_profile rayl_vector_profile_tangential(rayl_vector_profile v);

rayl_vector_field rayl_vector_profile_on_wall(rayl_vector_profile v);

// These differentiate on the wall itself, at a fixed distance s, and count the frame's turning.
rayl_vector_profile rayl_surface_slope(rayl_vector_profile v, int axis);
rayl_vector_profile rayl_surface_gradient(const rayl_profile *a);
rayl_profile *rayl_surface_divergence(rayl_vector_profile v); // of the part along the wall
rayl_vector_profile rayl_surface_laplacian(rayl_vector_profile v);
