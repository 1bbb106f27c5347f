// SPDX-License-Identifier: GPL-3.0-or-later
// U is the far field's velocity along the wall less the wall's own, and E = e^{-s/ell}. H is the
// mean of the wall's two curvatures, and D = diag(kappa_1 - kappa_2, kappa_2 - kappa_1) / 2.
#include "models/effective/free_layers.h"

#include "models/common/demand.h"

rayl_layer_sum rayl_layer_sum_create(rayl_arena *arena, const rayl_wall *wall) {
  return (rayl_layer_sum){rayl_vector_profile_create(arena, wall), rayl_profile_create(arena, wall),
                          rayl_profile_create(arena, wall)};
}

rayl_layer rayl_layer_keep(rayl_arena *arena, rayl_layer_sum sum) {
  return (rayl_layer){
      .along = rayl_profile_copy(arena, 1, sum.v.c[1]),
      .inward = rayl_profile_copy(arena, -1, sum.v.c[0]),
      .around = sum.v.c[2]->count ? rayl_profile_copy(arena, 1, sum.v.c[2]) : NULL,
      .scalars = {rayl_profile_copy(arena, 1, sum.p), rayl_profile_copy(arena, 1, sum.theta)}};
}

rayl_layer_sum rayl_layer_reopen(rayl_arena *arena, const rayl_wall *wall,
                                 const rayl_layer *layer) {
  const rayl_layer_sum sum = rayl_layer_sum_create(arena, wall);
  rayl_profile_add(sum.v.c[0], -1, layer->inward);
  rayl_profile_add(sum.v.c[1], 1, layer->along);
  if (layer->around) rayl_profile_add(sum.v.c[2], 1, layer->around);
  rayl_profile_add(sum.p, 1, layer->scalars[0]);
  rayl_profile_add(sum.theta, 1, layer->scalars[1]);
  return sum;
}

// a (kappa_1 + sign kappa_2) s^power / 2
static rayl_profile *bent(const rayl_profile *a, double sign, int power) {
  const rayl_wall *const wall = a->wall;
  double *const half = RAYL_NEW(a->arena, double, wall->points.count);
  for (int j = 0; j < wall->points.count; j++)
    half[j] = (wall->curvature[0][j] + (wall->curvature[1] ? sign * wall->curvature[1][j] : 0)) / 2;
  return rayl_profile_weigh(a, half, power);
}

// Adds factor s^power a.
static void add_raised(rayl_profile *sum, double complex factor, int power, const rayl_profile *a) {
  for (const rayl_profile_term *t = a->terms; t < a->terms + a->count; t++)
    rayl_profile_add_term(sum, factor, t->along, t->power + power, t->rate);
}

// Each Cartesian component solves ell^2 laplace u = u, and the part along n conserves mass.
//
//   order   along the wall, over -E                           along n, over E
//     0     U
//     1     s H U                                             ell div U
//     2     s^2 (H^2 + D^2/2) U + s ell (D^2 + laplace) U / 2   2 s ell H div U + ell (s + ell)
//     div(D U)
static void add_viscous(rayl_vector_profile v, const rayl_medium *medium, rayl_vector_field slip) {
  const double complex ell = medium->ell;
  const rayl_vector_profile u = rayl_vector_profile_create(v.c[0]->arena, v.c[0]->wall);
  rayl_vector_profile_add_term(u, 1, slip, 0, 1 / ell);
  rayl_vector_profile_add(v, -1, u);
  if (medium->order == 0) return;

  const rayl_profile *const div_u = rayl_surface_divergence(u);
  for (int c = 1; c < 3; c++) rayl_profile_add(v.c[c], -1, bent(u.c[c], 1, 1));
  rayl_profile_add(v.c[0], ell, div_u);
  if (medium->order == 1) return;

  const rayl_vector_profile laplacian = rayl_surface_laplacian(u);
  for (int c = 1; c < 3; c++) {
    const rayl_profile *const d2_u = bent(bent(u.c[c], -1, 0), -1, 0);
    rayl_profile_add(v.c[c], -1, bent(bent(u.c[c], 1, 1), 1, 1));
    add_raised(v.c[c], -0.5, 2, d2_u);
    add_raised(v.c[c], -ell / 2, 1, d2_u);
    add_raised(v.c[c], -ell / 2, 1, laplacian.c[c]);
  }
  const rayl_profile *const div_du = rayl_surface_divergence((rayl_vector_profile){
      {u.c[0], bent(u.c[1], -1, 0), rayl_profile_copy(u.c[2]->arena, -1, bent(u.c[2], -1, 0))}});
  rayl_profile_add(v.c[0], 2 * ell, bent(div_u, 1, 1));
  add_raised(v.c[0], ell, 1, div_du);
  rayl_profile_add(v.c[0], ell * ell, div_du);
}

// Its temperature is theta (1 + s H) e^{-s/ell_t}, and its velocity the gradient of a multiple of
// that. The part along the wall is of order 2, and a viscous layer stops it.
void rayl_layer_add_thermal(rayl_layer_sum sum, const rayl_medium *medium,
                            const double complex *theta) {
  const rayl_fluid *const fluid = medium->fluid;
  const double complex ell = medium->ell / sqrt(fluid->prandtl);
  rayl_profile *const flat = rayl_profile_create(sum.p->arena, sum.p->wall);
  rayl_profile_add_term(flat, 1, theta, 0, 1 / ell);
  rayl_profile *const curved = rayl_profile_copy(flat->arena, 1, flat);
  if (medium->order > 0) rayl_profile_add(curved, 1, bent(flat, 1, 1));
  rayl_profile_add(sum.theta, 1, curved);
  if (medium->order == 0) return;

  const double complex potential =
      -(fluid->gamma - 1) * RAYL_I * medium->omega * ell * ell / rayl_square(fluid->c);
  rayl_profile_add(sum.v.c[0], -potential,
                   rayl_profile_d_inward(medium->order == 2 ? curved : flat));
  if (medium->order == 1) return;

  const rayl_vector_profile gradient = rayl_surface_gradient(flat);
  rayl_vector_profile_add(sum.v, potential, gradient);
  rayl_vector_profile_add_term(sum.v, -potential, rayl_vector_profile_on_wall(gradient), 0,
                               1 / medium->ell);
  const double unresisted = 1 - (1 + fluid->bulk) * fluid->prandtl;
  rayl_profile_add(sum.p, RAYL_I * medium->omega * unresisted * potential, flat);
}

// Without a mean flow the mesh follows a corner's singularity far below the layer's thickness. The
// derivatives of U have no bound there, nor has U itself at a re-entrant corner, and the layer
// would carry them along the wall's last normal into the fluid.
static rayl_vector_profile end_at_corners(rayl_vector_profile v, const rayl_medium *medium,
                                          rayl_vector_field slip) {
  const rayl_wall *const wall = v.c[0]->wall;
  const rayl_vector_profile tapered = rayl_vector_profile_map(rayl_profile_taper, v);
  if (wall->geometry->widest_corner > RAYL_PI) return tapered;
  const rayl_vector_profile u = rayl_vector_profile_create(v.c[0]->arena, wall);
  rayl_vector_profile_add_term(u, 1, slip, 0, 1 / medium->ell);
  rayl_vector_profile_add(tapered, 1, rayl_vector_profile_map(rayl_profile_taper, u));
  rayl_vector_profile_add(tapered, -1, u);
  return tapered;
}

void rayl_layers_first(rayl_solution *solution, const rayl_wave *wave) {
  const bool alone = !rayl_demand_of(solution->problem, solution->domain->geometry).mean_flow;
  for (int w = 0; w < solution->domain->wall_count; w++) {
    RAYL_SCRATCH(scratch);
    const rayl_wall *const wall = solution->domain->walls[w];
    if (!rayl_has_layer(solution->problem, wall)) continue;
    rayl_layer_sum sum = rayl_layer_sum_create(&scratch, wall);
    add_viscous(sum.v, &wave->medium, wave->traces[w].slip);
    if (wave->theta) rayl_layer_add_thermal(sum, &wave->medium, wave->traces[w].thermal);
    if (alone && wall->taper) sum.v = end_at_corners(sum.v, &wave->medium, wave->traces[w].slip);
    solution->harmonics[1].layers[w] = rayl_layer_keep(solution->arena, sum);
  }
}
