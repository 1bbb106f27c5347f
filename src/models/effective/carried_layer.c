// SPDX-License-Identifier: GPL-3.0-or-later
// Seen from the wall at rest, the layer u of harmonic 1 gains -(xi . grad) u, which is 1/delta
// times larger than the other products. That term is exact, so it is split off. What remains obeys
// the layer equations of a wall at rest (layers.c), and no large terms are left to cancel.
//
// The tangent t and the inward normal m turn as t' = kappa m and m' = -kappa t, and a step along t
// at the distance s is h = 1 - kappa s steps of tau.
#include "models/effective/carried_layer.h"

// A function on the wall times `factor`, as a profile, and divided by h, to s^2, if `bent`.
static rayl_profile *weight(rayl_arena *arena, const rayl_wall *wall, double factor,
                            const double complex *values, bool bent) {
  RAYL_SCRATCH(scratch);
  rayl_profile *const profile = rayl_profile_create(arena, wall);
  double complex *const term = RAYL_NEW(&scratch, double complex, wall->points.count);
  RAYL_COPY(term, values, wall->points.count);
  for (int power = 0; power <= (bent ? 2 : 0); power++) {
    rayl_profile_add_term(profile, factor, term, power, 0);
    for (int j = 0; j < wall->points.count; j++) term[j] *= wall->curvature[0][j];
  }
  return profile;
}

// The divergence of -(xi . grad) u / 2 is not zero where the wall deforms. The last two terms make
// up for it.
static rayl_layer displaced(rayl_arena *arena, const rayl_layer *u, rayl_vector_field xi,
                            rayl_vector_field d_xi) {
  const rayl_wall *const wall = u->along->wall;
  double complex *const turning = RAYL_NEW(arena, double complex, wall->points.count);
  for (int j = 0; j < wall->points.count; j++) turning[j] = wall->curvature[0][j] * xi.c[1][j];
  const rayl_profile *const xi_inward = weight(arena, wall, -1, xi.c[0], false);
  const rayl_profile *const xi_along = weight(arena, wall, 1, xi.c[1], true);
  const rayl_profile *const turn = weight(arena, wall, 1, turning, true);

  rayl_profile *const along = rayl_profile_create(arena, wall);
  rayl_profile_add_product(along, -0.5, xi_inward, rayl_profile_d_inward(u->along));
  rayl_profile_add_product(along, -0.5, xi_along, rayl_profile_d_along(u->along));
  rayl_profile_add_product(along, 0.5, turn, u->inward);

  rayl_profile *const inward = rayl_profile_create(arena, wall);
  rayl_profile_add_product(inward, -0.5, xi_inward, rayl_profile_d_inward(u->inward));
  rayl_profile_add_product(inward, -0.5, xi_along, rayl_profile_d_along(u->inward));
  rayl_profile_add_product(inward, -0.5, turn, u->along);
  rayl_profile_add_product(inward, 0.5, weight(arena, wall, -1, d_xi.c[0], true), u->along);
  rayl_profile_add_product(inward, -0.5, weight(arena, wall, 1, d_xi.c[1], false), u->inward);
  return (rayl_layer){.along = along, .inward = inward};
}

// On the wall the far field takes the offset -(xi . grad) w / 2. Its outflow also feeds the last
// two terms above, in which u = V - w, and includes the mass that the wall itself sweeps.
rayl_carried_layer rayl_layer_carried(const rayl_solution *solution, const rayl_wave *wave,
                                      const rayl_wall *wall, int k) {
  const rayl_vector_field v = wave->motion.velocity[wall->index];
  if (!v.c[0]) return (rayl_carried_layer){0};
  rayl_arena *const arena = solution->arena;
  const rayl_wave_trace *const trace = &wave->traces[wall->index];
  const rayl_vector_field xi = rayl_motion_displacement(arena, &wave->motion, wall, k);
  const rayl_vector_field d_xi = rayl_wall_differentiate_vector(arena, wall, xi);

  const rayl_vector_field w = trace->far.v;
  const rayl_vector_field offset = rayl_motion_offset(arena, &wave->motion, wall, k, &trace->far);
  double complex *const outflow = offset.c[0];
  for (int j = 0; j < wall->points.count; j++) {
    const double complex deforming =
        d_xi.c[0][j] * (v.c[1][j] - w.c[1][j]) - d_xi.c[1][j] * (v.c[0][j] - w.c[0][j]);
    const double complex swept = rayl_first_factor(k, trace->far.condensation[j]) * v.c[0][j] /
                                 rayl_square(solution->problem->setup.fluid.c);
    outflow[j] += (swept - deforming) / 2;
  }
  return (rayl_carried_layer){
      displaced(arena, &solution->harmonics[1].layers[wall->index], xi, d_xi), offset.c[1],
      outflow};
}
