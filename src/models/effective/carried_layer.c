// SPDX-License-Identifier: GPL-3.0-or-later
// Seen from the wall at rest, the layer u of harmonic 1 gains -(xi . grad) u, which is 1/delta
// times larger than the other products. That term is exact, so it is split off. What remains obeys
// the layer equations of a wall at rest (forced_layer.c), and no large terms are left to cancel.
#include "models/effective/carried_layer.h"

// a, to s^2, over the length 1 - kappa s of a step along that axis at the distance s.
static rayl_profile *over_step(const rayl_profile *a, int axis) {
  const double *const curvature = a->wall->curvature[axis - 1];
  const rayl_profile *const first = rayl_profile_weigh(a, curvature, 1);
  rayl_profile *const sum = rayl_profile_weigh(first, curvature, 1);
  rayl_profile_add(sum, 1, first);
  rayl_profile_add(sum, 1, a);
  return sum;
}

// Adds -(xi . grad) of the velocity and the temperature in `u`.
static void displace(rayl_layer_sum sum, rayl_vector_profile xi, rayl_layer_sum u, int dimension) {
  const rayl_vector_profile grad_theta = rayl_surface_gradient(u.theta);
  rayl_vector_profile_add_product(sum.v, 0.5, xi.c[0],
                                  rayl_vector_profile_map(rayl_profile_d_inward, u.v));
  rayl_profile_add_product(sum.theta, 0.5, xi.c[0], rayl_profile_d_inward(u.theta));
  for (int axis = 1; axis < dimension; axis++) {
    const rayl_profile *const step = over_step(xi.c[axis], axis);
    rayl_vector_profile_add_product(sum.v, -0.5, step, rayl_surface_slope(u.v, axis));
    rayl_profile_add_product(sum.theta, -0.5, xi.c[axis], grad_theta.c[axis]);
  }
}

// Where the wall deforms, a displaced layer conserves mass only with Piola's terms
// (u . grad) xi - u div xi. Their part along n joins the layer. That along the wall, which vanishes
// in the plane, is left to the flux.
static void deform(rayl_carried_layer *carried, rayl_vector_profile xi, rayl_vector_profile u,
                   int dimension) {
  rayl_profile *const normal = carried->layer.v.c[0];
  for (int axis = 1; axis < dimension; axis++) {
    const rayl_vector_profile slope = rayl_surface_slope(xi, axis);
    rayl_profile_add(carried->stretch, 1, slope.c[axis]);
    rayl_profile_add_product(normal, 0.5, over_step(slope.c[0], axis), u.c[axis]);
    if (dimension == 2) continue;
    const int other = 3 - axis;
    rayl_profile_add_product(carried->flux.c[other], -0.5, slope.c[other], u.c[axis]);
    rayl_profile_add_product(carried->flux.c[other], 0.5, slope.c[axis], u.c[other]);
  }
  rayl_profile_add_product(normal, -0.5, carried->stretch, u.c[0]);
}

// The far field takes the offset -(xi . grad) w / 2. Its outflow also feeds Piola's terms, in which
// u = V - w, and includes the mass that the wall itself sweeps.
static void offset_far_field(rayl_arena *arena, const rayl_wave *wave, const rayl_wall *wall, int k,
                             rayl_vector_field xi, rayl_carried_layer *carried) {
  const rayl_wave_trace *const trace = &wave->traces[wall->index];
  const rayl_vector_field v = wave->motion.velocity[wall->index], w = trace->far.v;
  const int count = wall->points.count, dimension = wave->medium.dimension;
  carried->velocity = rayl_motion_offset(arena, &wave->motion, wall, k, &trace->far);
  double complex *const outflow = carried->velocity.c[0];
  for (int j = 0; j < count; j++)
    outflow[j] += rayl_first_factor(k, trace->far.condensation[j]) * v.c[0][j] /
                  (2 * rayl_square(wave->medium.fluid->c));
  for (int axis = 1; axis < dimension; axis++) {
    const rayl_vector_field slope =
        (axis == 1 ? rayl_wall_differentiate_vector
                   : rayl_wall_differentiate_vector_around)(arena, wall, xi);
    for (int j = 0; j < count; j++)
      outflow[j] -= (slope.c[0][j] * (v.c[axis][j] - w.c[axis][j]) -
                     slope.c[axis][j] * (v.c[0][j] - w.c[0][j])) /
                    2;
  }
  for (int c = 0; trace->theta && c < dimension; c++)
    for (int j = 0; j < count; j++) carried->theta[j] -= xi.c[c][j] * trace->grad_theta.c[c][j] / 2;
}

// Two walls that meet must agree on what the far field has there. The outflow is mostly the
// divergence of a flux along the wall, ((w - V) xi . n - (w - V) . n xi) / 2. That flux is tapered,
// not its divergence, so that no mass is lost.
static void taper(const rayl_wave *wave, const rayl_wall *wall, rayl_vector_field xi,
                  rayl_carried_layer *carried) {
  RAYL_SCRATCH(scratch);
  const rayl_vector_field v = wave->motion.velocity[wall->index];
  const rayl_vector_field w = wave->traces[wall->index].far.v;
  const int count = wall->points.count;
  double complex *const flux = RAYL_NEW(&scratch, double complex, count);
  double complex *const tapered = RAYL_NEW(&scratch, double complex, count);
  for (int j = 0; j < count; j++) {
    flux[j] = (xi.c[0][j] * (w.c[1][j] - v.c[1][j]) - xi.c[1][j] * (w.c[0][j] - v.c[0][j])) / 2;
    tapered[j] = wall->taper[j] * flux[j];
  }
  const double complex *const slope = rayl_wall_differentiate(&scratch, wall, flux);
  const double complex *const tapered_slope = rayl_wall_differentiate(&scratch, wall, tapered);
  for (int j = 0; j < count; j++) {
    for (int c = 0; c < wave->medium.dimension; c++) carried->velocity.c[c][j] *= wall->taper[j];
    carried->velocity.c[0][j] += tapered_slope[j] - wall->taper[j] * slope[j];
    carried->theta[j] *= wall->taper[j];
  }
  carried->flux = rayl_vector_profile_map(rayl_profile_taper, carried->flux);
  carried->stretch = rayl_profile_taper(carried->stretch);
}

rayl_carried_layer rayl_layer_carried(rayl_arena *arena, const rayl_solution *solution,
                                      const rayl_wave *wave, const rayl_wall *wall, int k) {
  const int dimension = solution->domain->dimension;
  rayl_carried_layer carried = {.layer = rayl_layer_sum_create(arena, wall),
                                .flux = rayl_vector_profile_create(arena, wall),
                                .stretch = rayl_profile_create(arena, wall),
                                .velocity =
                                    rayl_vector_field_create(arena, dimension, wall->points.count),
                                .theta = RAYL_NEW(arena, double complex, wall->points.count)};
  if (!rayl_wall_moves(&wave->motion, wall)) return carried;

  const rayl_vector_field displacement = rayl_motion_displacement(arena, &wave->motion, wall, k);
  const rayl_vector_profile xi = rayl_vector_profile_create(arena, wall);
  rayl_vector_profile_add_term(xi, 1, displacement, 0, 0);
  const rayl_layer_sum u =
      rayl_layer_reopen(arena, wall, &solution->harmonics[1].layers[wall->index]);
  displace(carried.layer, xi, u, dimension);
  deform(&carried, xi, u.v, dimension);
  offset_far_field(arena, wave, wall, k, displacement, &carried);
  if (wall->taper) taper(wave, wall, displacement, &carried);
  return carried;
}
