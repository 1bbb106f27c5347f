// SPDX-License-Identifier: GPL-3.0-or-later
#include "models/effective/vector_profile.h"

#include "base/numbers.h"

rayl_vector_profile rayl_vector_profile_create(rayl_arena *arena, const rayl_wall *wall) {
  rayl_vector_profile v;
  for (int c = 0; c < 3; c++) v.c[c] = rayl_profile_create(arena, wall);
  return v;
}

void rayl_vector_profile_add(rayl_vector_profile sum, double complex factor,
                             rayl_vector_profile v) {
  for (int c = 0; c < 3; c++) rayl_profile_add(sum.c[c], factor, v.c[c]);
}

void rayl_vector_profile_add_term(rayl_vector_profile sum, double complex factor,
                                  rayl_vector_field v, int power, double complex rate) {
  for (int c = 0; c < 3; c++) rayl_profile_add_term(sum.c[c], factor, v.c[c], power, rate);
}

void rayl_vector_profile_add_product(rayl_vector_profile sum, double complex factor,
                                     const rayl_profile *a, rayl_vector_profile v) {
  for (int c = 0; c < 3; c++) rayl_profile_add_product(sum.c[c], factor, a, v.c[c]);
}

rayl_vector_profile rayl_vector_profile_map(rayl_profile *(*operation)(const rayl_profile *),
                                            rayl_vector_profile v) {
  return (rayl_vector_profile){{operation(v.c[0]), operation(v.c[1]), operation(v.c[2])}};
}

rayl_vector_profile rayl_vector_profile_tangential(rayl_vector_profile v) {
  return (rayl_vector_profile){{rayl_profile_create(v.c[0]->arena, v.c[0]->wall), v.c[1], v.c[2]}};
}

rayl_vector_field rayl_vector_profile_on_wall(rayl_vector_profile v) {
  rayl_vector_field values = {0};
  for (int c = 0; c < v.c[0]->wall->geometry->dimension; c++)
    values.c[c] = rayl_profile_on_wall(v.c[c]);
  return values;
}

static bool is_revolved(const rayl_profile *a) { return a->wall->geometry->dimension == 3; }

// a times the rate at which t turns toward n x t on the way around the axis, which is r'/r.
static rayl_profile *times_flare(const rayl_profile *a) {
  const rayl_wall *const wall = a->wall;
  const rayl_points *const at = &wall->points;
  double *const flare = RAYL_NEW(a->arena, double, at->count);
  for (int j = 0; j < at->count; j++)
    flare[j] =
        (wall->frame[1][0][j] * at->x[j] + wall->frame[1][1][j] * at->y[j]) / rayl_square(at->r[j]);
  return rayl_profile_weigh(a, flare, 0);
}

rayl_vector_profile rayl_surface_slope(rayl_vector_profile v, int axis) {
  const double *const curvature = v.c[0]->wall->curvature[axis - 1];
  const rayl_vector_profile d =
      rayl_vector_profile_map(axis == 1 ? rayl_profile_d_along : rayl_profile_d_around, v);
  rayl_profile_add(d.c[0], -1, rayl_profile_weigh(v.c[axis], curvature, 0));
  rayl_profile_add(d.c[axis], 1, rayl_profile_weigh(v.c[0], curvature, 0));
  if (axis == 2) {
    rayl_profile_add(d.c[1], -1, times_flare(v.c[2]));
    rayl_profile_add(d.c[2], 1, times_flare(v.c[1]));
  }
  return d;
}

rayl_vector_profile rayl_surface_gradient(const rayl_profile *a) {
  rayl_vector_profile gradient = rayl_vector_profile_create(a->arena, a->wall);
  gradient.c[1] = rayl_profile_d_along(a);
  if (is_revolved(a)) gradient.c[2] = rayl_profile_d_around(a);
  return gradient;
}

rayl_profile *rayl_surface_divergence(rayl_vector_profile v) {
  rayl_profile *const divergence = rayl_profile_d_along(v.c[1]);
  if (is_revolved(divergence)) {
    rayl_profile_add(divergence, 1, times_flare(v.c[1]));
    rayl_profile_add(divergence, 1, rayl_profile_d_around(v.c[2]));
  }
  return divergence;
}

rayl_vector_profile rayl_surface_laplacian(rayl_vector_profile v) {
  const rayl_vector_profile along = rayl_surface_slope(v, 1), sum = rayl_surface_slope(along, 1);
  if (is_revolved(v.c[0])) {
    rayl_vector_profile_add(sum, 1, rayl_vector_profile_map(times_flare, along));
    rayl_vector_profile_add(sum, 1, rayl_surface_slope(rayl_surface_slope(v, 2), 2));
  }
  return sum;
}
