// SPDX-License-Identifier: GPL-3.0-or-later
#include "models/effective/near_wall.h"

// The inward velocity conserves mass, and is zero on the wall.
static rayl_profile *inward_velocity(const rayl_wave *wave, const rayl_near_wall *near) {
  const rayl_profile *const condensation = near->condensation;
  rayl_arena *const arena = condensation->arena;
  const rayl_wall *const wall = condensation->wall;
  rayl_profile *const slope = rayl_profile_copy(
      arena, RAYL_I * wave->medium.omega / rayl_square(wave->medium.fluid->c), condensation);
  rayl_profile_add(slope, -1, rayl_surface_divergence(near->along));
  const rayl_vector_profile motion = rayl_vector_profile_create(arena, wall);
  rayl_vector_profile_add_term(motion, 1, wave->motion.velocity[wall->index], 0, 0);
  for (int axis = 1; axis < wave->medium.dimension; axis++)
    rayl_profile_add(slope, -1, rayl_surface_slope(motion, axis).c[axis]);

  rayl_profile *const inward = rayl_profile_create(arena, wall);
  for (const rayl_profile_term *t = slope->terms; t < slope->terms + slope->count; t++)
    if (t->rate == 0) {
      rayl_profile_add_term(inward, 1, t->along, 1, 0);
    } else {
      rayl_profile_add_term(inward, 1 / t->rate, t->along, 0, 0);
      rayl_profile_add_term(inward, -1 / t->rate, t->along, 0, t->rate);
    }
  return inward;
}

rayl_near_wall rayl_near_wall_of(rayl_arena *arena, const rayl_wave *wave, const rayl_wall *wall) {
  const rayl_wave_trace *const trace = &wave->traces[wall->index];
  rayl_near_wall near = {
      .along = rayl_vector_profile_create(arena, wall),
      .scalars = {rayl_profile_create(arena, wall), rayl_profile_create(arena, wall)},
      .entropy = rayl_profile_create(arena, wall)};
  rayl_vector_profile_add_term(near.along, 1, trace->slip, 0, 0);
  rayl_vector_profile_add_term(near.along, -1, trace->slip, 0, 1 / wave->medium.ell);
  rayl_profile_add_term(near.scalars[0], 1, trace->p, 0, 0);
  if (trace->theta) {
    const double complex rate = 1 / wave->medium.ell_thermal;
    rayl_profile_add_term(near.scalars[1], 1, trace->theta, 0, 0);
    rayl_profile_add_term(near.scalars[1], 1, trace->thermal, 0, rate);
    rayl_profile_add_term(near.entropy, 1, trace->entropy, 0, 0);
    if (wave->thermal) rayl_profile_add_term(near.entropy, 1, trace->thermal, 0, rate);
  }
  near.condensation = rayl_profile_copy(arena, 1, near.scalars[0]);
  rayl_profile_add(near.condensation, 1 - wave->medium.fluid->gamma, near.entropy);
  near.inward = inward_velocity(wave, &near);
  return near;
}

static rayl_profile *tapered_conjugate(const rayl_profile *a) {
  return rayl_profile_conjugate(rayl_profile_taper(a));
}

rayl_near_wall rayl_near_wall_as_factor(const rayl_near_wall *b, int k) {
  rayl_profile *(*const factor)(const rayl_profile *) =
      k == 0 ? tapered_conjugate : rayl_profile_taper;
  return (rayl_near_wall){.along = rayl_vector_profile_map(factor, b->along),
                          .inward = factor(b->inward),
                          .scalars = {factor(b->scalars[0]), factor(b->scalars[1])},
                          .entropy = factor(b->entropy),
                          .condensation = factor(b->condensation)};
}
