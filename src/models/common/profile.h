// SPDX-License-Identifier: GPL-3.0-or-later
// Functions near a wall of the form sum c(tau) s^n e^{-rate s}, with s the distance into the fluid.
// Products, derivatives, integrals and the layer equation all stay in this form, so the layers are
// computed exactly and written as they are derived.
#pragma once

#include "discretisation/wall.h"

enum { RAYL_PROFILE_TERMS = 48 };

typedef struct {
  int power;
  double complex rate;
  double complex *along; // c at the wall's points
} rayl_profile_term;

typedef struct {
  rayl_arena *arena; // also holds every profile made from this one
  const rayl_wall *wall;
  int count;
  rayl_profile_term terms[RAYL_PROFILE_TERMS];
} rayl_profile;

rayl_profile *rayl_profile_create(rayl_arena *arena, const rayl_wall *wall);

rayl_profile *rayl_profile_copy(rayl_arena *arena, double complex factor, const rayl_profile *a);

// The same function, or if `real` one with the same real part, in the fewest terms.
rayl_profile *rayl_profile_compact(rayl_arena *arena, const rayl_profile *a, bool real);

// Adds factor along(tau) s^power e^{-rate s}. NULL is zero.
void rayl_profile_add_term(rayl_profile *sum, double complex factor, const double complex *along,
                           int power, double complex rate);
void rayl_profile_add(rayl_profile *sum, double complex factor, const rayl_profile *a);

// Adds the terms of factor a b that decay. The others belong to the far field.
void rayl_profile_add_product(rayl_profile *sum, double complex factor, const rayl_profile *a,
                              const rayl_profile *b);

// a times values(tau) s^power, with the terms that do not decay.
rayl_profile *rayl_profile_weigh(const rayl_profile *a, const double *values, int power);

// a times its wall's taper.
rayl_profile *rayl_profile_taper(const rayl_profile *a);

rayl_profile *rayl_profile_conjugate(const rayl_profile *a);
rayl_profile *rayl_profile_d_along(const rayl_profile *a);
rayl_profile *rayl_profile_d_around(const rayl_profile *a);
rayl_profile *rayl_profile_d_inward(const rayl_profile *a);

// The integral from s to infinity.
rayl_profile *rayl_profile_integrate(const rayl_profile *a);

// A decaying u for which nu u_ss + i omega u = force.
rayl_profile *rayl_profile_respond(const rayl_profile *force, double nu, double omega);

// The values at s = 0.
double complex *rayl_profile_on_wall(const rayl_profile *a);
