// SPDX-License-Identifier: GPL-3.0-or-later
// U is the far field's velocity along the wall less the wall's own, E = e^{-s/ell}, and ' is
// d/dtau.
#include "models/effective/layers.h"

#include "linalg/vector.h"

static double complex *times(rayl_arena *arena, int count, const double complex *a,
                             const double complex *b) {
  double complex *const product = RAYL_NEW(arena, double complex, count);
  for (int j = 0; j < count; j++) product[j] = a[j] * b[j];
  return product;
}

//   order   along / E                                        inward / E
//     0     -U
//     1     -kappa s U / 2                                   -ell U'
//     2     -(3/8) kappa^2 s (s - ell) U - s ell U'' / 2     -(ell/2) [kappa (3s + ell) U'
//                                                                      + kappa' (s + ell) U]
static rayl_layer first_layer(const rayl_solution *solution, const rayl_wave *wave,
                              const rayl_wall *wall) {
  RAYL_SCRATCH(scratch);
  rayl_arena *const arena = solution->arena;
  const int count = wall->points.count;
  const double complex ell = wave->medium.ell, rate = 1 / ell;
  double complex *const kappa = RAYL_NEW(&scratch, double complex, count);
  for (int j = 0; j < count; j++) kappa[j] = wall->curvature[0][j];
  const double complex *const u = wave->traces[wall->index].slip;
  const double complex *const du = rayl_wall_differentiate(&scratch, wall, u);
  const double complex *const kappa_u = times(&scratch, count, kappa, u);

  rayl_profile *const along = rayl_profile_create(arena, wall);
  rayl_profile *const inward = rayl_profile_create(arena, wall);
  rayl_profile_add_term(along, -1, u, 0, rate);
  if (wave->medium.order >= 1) {
    rayl_profile_add_term(along, -0.5, kappa_u, 1, rate);
    rayl_profile_add_term(inward, -ell, du, 0, rate);
  }
  if (wave->medium.order >= 2) {
    const double complex *const kappa2_u = times(&scratch, count, kappa, kappa_u);
    const double complex *const kappa_du = times(&scratch, count, kappa, du);
    const double complex *const dkappa_u =
        times(&scratch, count, rayl_wall_differentiate(&scratch, wall, kappa), u);
    rayl_profile_add_term(along, -0.375, kappa2_u, 2, rate);
    rayl_profile_add_term(along, 0.375 * ell, kappa2_u, 1, rate);
    rayl_profile_add_term(along, -ell / 2, rayl_wall_differentiate(&scratch, wall, du), 1, rate);
    rayl_profile_add_term(inward, -1.5 * ell, kappa_du, 1, rate);
    rayl_profile_add_term(inward, -ell * ell / 2, kappa_du, 0, rate);
    rayl_profile_add_term(inward, -ell / 2, dkappa_u, 1, rate);
    rayl_profile_add_term(inward, -ell * ell / 2, dkappa_u, 0, rate);
  }
  return rayl_layer_with_thermal((rayl_layer){.along = along, .inward = inward}, &wave->medium,
                                 wave->traces[wall->index].far.condensation);
}

void rayl_layers_first(rayl_solution *solution, const rayl_wave *wave) {
  for (int w = 0; w < solution->domain->wall_count; w++)
    solution->harmonics[1].layers[w] = first_layer(solution, wave, solution->domain->walls[w]);
}

static rayl_profile *copy(const rayl_profile *a) {
  rayl_profile *const result = rayl_profile_create(a->arena, a->wall);
  rayl_profile_add(result, 1, a);
  return result;
}

// Its velocity is the gradient of (gamma - 1)(i omega p / c^2) ell_t^2 (1 + kappa s / 2)
// e^{-s/ell_t}. The part along the wall is of order 2, and the viscous layer stops it.
rayl_layer rayl_layer_with_thermal(rayl_layer layer, const rayl_medium *medium,
                                   const double complex *p) {
  RAYL_SCRATCH(scratch);
  const rayl_wall *const wall = layer.along->wall;
  const rayl_fluid *const fluid = medium->fluid;
  if (medium->ell_thermal == 0) return layer;
  const double complex *const theta = rayl_layer_depths_on(&scratch, medium, wall).theta;
  const double complex ell = medium->ell_thermal;
  const double complex expansion = RAYL_I * medium->omega / rayl_square(fluid->c);
  rayl_profile *const along = copy(layer.along), *const inward = copy(layer.inward);
  rayl_profile_add_term(inward, -expansion, times(&scratch, wall->points.count, theta, p), 0,
                        1 / ell);
  if (medium->order == 2) {
    const double complex factor = (fluid->gamma - 1) * expansion * ell;
    const double complex *const dp = rayl_wall_differentiate(&scratch, wall, p);
    double complex *const kappa_p = RAYL_NEW(&scratch, double complex, wall->points.count);
    for (int j = 0; j < wall->points.count; j++) kappa_p[j] = wall->curvature[0][j] * p[j];
    rayl_profile_add_term(inward, -factor / 2, kappa_p, 1, 1 / ell);
    rayl_profile_add_term(along, factor * ell, dp, 0, 1 / ell);
    rayl_profile_add_term(along, -factor * ell, dp, 0, 1 / medium->ell);
  }
  return (rayl_layer){.along = along, .inward = inward};
}

// Harmonic 1 near the wall and relative to it, to leading order, far field included.
typedef struct {
  rayl_profile *p, *along, *inward;
} near_wall;

//   along = U (1 - E),    inward = ell U' (1 - E) + s (i omega p / c^2 - U' - stretch)
static near_wall first_harmonic(rayl_arena *arena, const rayl_problem *problem,
                                const rayl_wave *wave, const rayl_wall *wall) {
  const rayl_wave_trace *const trace = &wave->traces[wall->index];
  const double complex ell = wave->medium.ell;
  const double complex *const du = rayl_wall_differentiate(arena, wall, trace->slip);
  const near_wall v = {rayl_profile_create(arena, wall), rayl_profile_create(arena, wall),
                       rayl_profile_create(arena, wall)};
  rayl_profile_add_term(v.p, 1, trace->far.condensation, 0, 0);
  rayl_profile_add_term(v.along, 1, trace->slip, 0, 0);
  rayl_profile_add_term(v.along, -1, trace->slip, 0, 1 / ell);
  rayl_profile_add_term(v.inward, ell, du, 0, 0);
  rayl_profile_add_term(v.inward, -ell, du, 0, 1 / ell);
  rayl_profile_add_term(v.inward, RAYL_I * problem->omega / rayl_square(problem->setup.fluid.c),
                        trace->far.condensation, 1, 0);
  rayl_profile_add_term(v.inward, -1, du, 1, 0);
  if (trace->stretch) rayl_profile_add_term(v.inward, -1, trace->stretch, 1, 0);
  return v;
}

// Solves nu u_ss + i k omega u = the part of (v . grad) v along the wall that decays. A real fluid
// adds nu p u_ss / c^2 of harmonic 1, which is -i omega p u / c^2. Of a product, harmonic 2 is
// a b / 2, and the mean is the real part of conj(a) b / 2.
rayl_forced_layer rayl_layer_forced(const rayl_solution *solution, const rayl_wave *wave,
                                    const rayl_wall *wall, int k) {
  rayl_arena *const arena = solution->arena;
  const rayl_problem *const problem = solution->problem;
  const rayl_fluid *const fluid = &problem->setup.fluid;
  const near_wall b = first_harmonic(arena, problem, wave, wall);
  const near_wall a =
      k == 2 ? b
             : (near_wall){rayl_profile_conjugate(b.p), rayl_profile_conjugate(b.along),
                           rayl_profile_conjugate(b.inward)};
  rayl_profile *const strain = rayl_profile_d_along(b.along);
  if (wave->traces[wall->index].stretch)
    rayl_profile_add_term(strain, 1, wave->traces[wall->index].stretch, 0, 0);
  rayl_profile *const force = rayl_profile_create(arena, wall);
  rayl_profile_add_product(force, 0.5, a.along, strain);
  rayl_profile_add_product(force, 0.5, a.inward, rayl_profile_d_inward(b.along));

  rayl_profile *const flux_along = rayl_profile_create(arena, wall);
  rayl_profile *const flux_inward = rayl_profile_create(arena, wall);
  rayl_profile_add_product(flux_along, 0.5 / rayl_square(fluid->c), a.p, b.along);
  rayl_profile_add_product(flux_inward, 0.5 / rayl_square(fluid->c), a.p, b.inward);
  if (fluid->si) rayl_profile_add(force, -RAYL_I * problem->omega, flux_along);
  return (rayl_forced_layer){k, rayl_profile_respond(force, fluid->nu, k * problem->omega),
                             flux_along, flux_inward, rayl_layer_carried(solution, wave, wall, k)};
}

static double complex second_harmonic_rate(const rayl_problem *problem) {
  return 1 / rayl_medium_at(&problem->setup.fluid, 2, 2 * problem->omega, 2).ell;
}

double complex *rayl_layer_slip(const rayl_forced_layer *forced) {
  const int count = forced->along->wall->points.count;
  double complex *const slip = rayl_profile_on_wall(forced->along);
  rayl_vector_scale(count, -1, slip);
  if (forced->carried.slip) rayl_vector_add(count, 1, forced->carried.slip, slip);
  return slip;
}

// The forced velocity along the wall and, for k = 2, the free layer. NULL is no slip.
static rayl_profile *along_wall(const rayl_forced_layer *forced, const rayl_problem *problem,
                                const double complex *slip) {
  rayl_profile *const along = copy(forced->along);
  if (forced->k == 2) {
    const double complex rate = second_harmonic_rate(problem);
    rayl_profile_add_term(along, 1, rayl_layer_slip(forced), 0, rate);
    if (slip) rayl_profile_add_term(along, -1, slip, 0, rate);
  }
  return along;
}

// J', where J(s) is the mass flux along the wall beyond s.
static rayl_profile *flux_divergence(const rayl_forced_layer *forced, const rayl_profile *along) {
  rayl_profile *const flux = copy(along);
  rayl_profile_add(flux, 1, forced->flux_along);
  return rayl_profile_d_along(rayl_profile_integrate(flux));
}

double complex *rayl_layer_suction(const rayl_forced_layer *forced, const rayl_problem *problem) {
  double complex *const suction =
      rayl_profile_on_wall(flux_divergence(forced, along_wall(forced, problem, NULL)));
  if (forced->carried.outflow)
    rayl_vector_add(forced->along->wall->points.count, 1, forced->carried.outflow, suction);
  return suction;
}

rayl_layer rayl_layer_complete(const rayl_forced_layer *forced, const rayl_problem *problem,
                               const double complex *slip) {
  rayl_profile *const along = along_wall(forced, problem, slip);
  rayl_profile *const inward = flux_divergence(forced, along);
  rayl_profile_add(inward, -1, forced->flux_inward);
  if (forced->carried.layer.along) {
    rayl_profile_add(along, 1, forced->carried.layer.along);
    rayl_profile_add(inward, 1, forced->carried.layer.inward);
  }
  return (rayl_layer){.along = along, .inward = inward};
}

rayl_layer rayl_layer_free(rayl_arena *arena, const rayl_problem *problem, const rayl_wall *wall,
                           const double complex *slip) {
  rayl_profile *const along = rayl_profile_create(arena, wall);
  rayl_profile_add_term(along, -1, slip, 0, second_harmonic_rate(problem));
  return (rayl_layer){.along = along, .inward = rayl_profile_create(arena, wall)};
}
