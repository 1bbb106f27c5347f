// SPDX-License-Identifier: GPL-3.0-or-later
// The budget of the effective models: integrals of the far field, and of the layers in closed form.
// The terms add up exactly at order 1, and up to O(delta^3) at order 2.
#include "linalg/vector.h"
#include "models/effective/helmholtz.h"
#include "studies/power/terms.h"
#include "studies/quantities.h"

// Both NULL without a source of heat.
typedef struct {
  double complex *value;
  rayl_vector_field gradient;
} entropy_field;

static entropy_field entropy_of(rayl_arena *arena, const rayl_driven_wave *wave) {
  const rayl_domain *const domain = wave->solution->domain;
  if (!wave->heat) return (entropy_field){0};
  double complex *const value = rayl_domain_field(arena, domain);
  rayl_vector_add(domain->points.count, RAYL_I / wave->medium.omega, wave->heat, value);
  return (entropy_field){value, rayl_domain_gradient(arena, domain, value)};
}

// A boundary that yields is a wall whose velocity the solve has found.
static rayl_vector_field velocity_of(rayl_arena *arena, const rayl_driven_wave *wave,
                                     const rayl_wall *wall) {
  double complex *const *const found = wave->solution->normal_velocities;
  if (!found || !found[wall->index]) return wave->motion.velocity[wall->index];
  const rayl_vector_field v =
      rayl_vector_field_create(arena, wall->geometry->dimension, wall->points.count);
  RAYL_COPY(v.c[0], found[wall->index], wall->points.count);
  return v;
}

static void add_wall(const rayl_driven_wave *wave, rayl_vector_field vorticity,
                     entropy_field entropy, const rayl_wall *wall, double *power) {
  RAYL_SCRATCH(scratch);
  const rayl_domain *const domain = wave->solution->domain;
  const rayl_medium *const medium = &wave->medium;
  const int count = wall->points.count;
  const rayl_vector_field motion = velocity_of(&scratch, wave, wall);
  const rayl_vector_field force =
      wave->solution->problem->definition->source ? wave->f : (rayl_vector_field){0};
  const rayl_far_field far = {.p = rayl_domain_trace(&scratch, domain, wall, wave->p),
                              .w = rayl_cartesian_trace(&scratch, domain, wall, wave->v),
                              .curl_w = rayl_cartesian_trace(&scratch, domain, wall, vorticity),
                              .f = rayl_cartesian_trace(&scratch, domain, wall, force)};
  const rayl_layer_depths depths =
      rayl_layer_depths_on(&scratch, wave->solution->problem, medium, wall);
  if (entropy.value)
    entropy = (entropy_field){rayl_domain_trace(&scratch, domain, wall, entropy.value),
                              rayl_domain_trace_vector(&scratch, domain, wall, entropy.gradient)};
  rayl_power_add(
      count, wall->weight,
      rayl_power_of_viscous_layer(&scratch, medium, count, depths, far, motion, entropy.value),
      power);
  if (depths.theta)
    rayl_power_add(count, wall->weight,
                   rayl_power_of_thermal_layer(&scratch, medium, count, depths, far, motion,
                                               entropy.value, entropy.gradient),
                   power);
  if (!motion.c[0] || !rayl_has_layer(wave->solution->problem, wall) || medium->order < 2) return;
  const double straining = rayl_straining_loss(wave, wall, motion);
  power[RAYL_WALL_INPUT] += straining, power[RAYL_WALL_VISCOUS_LOSS] += straining;
}

static void add_bulk(const rayl_driven_wave *wave, entropy_field entropy, double *power) {
  RAYL_SCRATCH(scratch);
  const rayl_domain *const domain = wave->solution->domain;
  const int count = domain->points.count;
  rayl_far_field far = {.p = wave->p};
  if (wave->medium.a != wave->medium.a_viscous) // heat flows along grad p
    far.grad_p = rayl_domain_gradient(&scratch, domain, wave->p);
  rayl_power_add(
      count, domain->weight,
      rayl_power_of_far_field(&scratch, &wave->medium, count, far, entropy.value, entropy.gradient),
      power);
}

void rayl_power_add_effective(const rayl_driven_wave *wave, double *power) {
  RAYL_SCRATCH(scratch);
  const rayl_domain *const domain = wave->solution->domain;
  // The velocity model leaves the far field's vorticity undamped.
  const bool damped = wave->curl_f.c[2] && wave->medium.order == 2 &&
                      wave->solution->problem->settings.model == RAYL_MODEL_PRESSURE;
  const rayl_vector_field vorticity =
      damped ? rayl_far_vorticity(&scratch, &wave->medium, domain->points.count, wave->curl_f)
             : (rayl_vector_field){0};
  const entropy_field entropy = entropy_of(&scratch, wave);
  for (int w = 0; w < domain->wall_count; w++)
    add_wall(wave, vorticity, entropy, domain->walls[w], power);
  if (wave->medium.order == 2 || entropy.value) add_bulk(wave, entropy, power);
  if (damped) power[RAYL_BULK_VISCOUS_LOSS] += rayl_vorticity_loss(wave);
}
