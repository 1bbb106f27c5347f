// SPDX-License-Identifier: GPL-3.0-or-later
// The layer equations in the frame of the wall. Each force is a sum of powers of s times
// exponentials, of which only the decaying terms count; the others belong to the far field.
#include "models/effective/forced_layer.h"

#include "linalg/vector.h"
#include "models/effective/near_wall.h"

typedef struct {
  rayl_arena *arena;
  const rayl_wave *wave;
  const rayl_wall *wall;
  int k;
  double omega;         // of harmonic 1
  rayl_near_wall a, b;  // the factors of a product
  rayl_medium harmonic; // the medium at 2 omega
} products;

// ln(T/T0) over theta.
static double warming(const rayl_fluid *fluid) {
  return (fluid->gamma - 1) / (fluid->expansion * rayl_square(fluid->c));
}

// (v . grad) v along the wall, where v is relative to the wall in the first factor only.
static void add_advection(const products *of, rayl_vector_profile force) {
  const rayl_vector_profile v = rayl_vector_profile_create(of->arena, of->wall);
  rayl_vector_profile_add(v, 1, of->b.along);
  rayl_vector_profile_add_term(v, 1, of->wave->motion.velocity[of->wall->index], 0, 0);
  for (int axis = 1; axis < of->wave->medium.dimension; axis++)
    rayl_vector_profile_add_product(force, 0.5, of->a.along.c[axis],
                                    rayl_vector_profile_tangential(rayl_surface_slope(v, axis)));
}

// nu u_ss + i k omega u = (v . grad) v, plus in a real fluid the forces of pressure and viscosity
// on a density that varies, and that of a viscosity that varies with the temperature.
static rayl_vector_profile forced_velocity(const products *of) {
  const rayl_fluid *const fluid = of->wave->medium.fluid;
  const double c2 = rayl_square(fluid->c);
  const rayl_vector_profile shear = rayl_vector_profile_map(rayl_profile_d_inward, of->b.along);
  rayl_vector_profile force = rayl_vector_profile_create(of->arena, of->wall);
  add_advection(of, force);
  rayl_vector_profile_add_product(force, 0.5, of->a.inward, shear);
  if (fluid->si)
    rayl_vector_profile_add_product(force, fluid->nu / (2 * c2), of->a.condensation,
                                    rayl_vector_profile_map(rayl_profile_d_inward, shear));
  if (of->wave->thermal) {
    rayl_vector_profile_add_product(force, (fluid->gamma - 1) / (2 * c2), of->a.entropy,
                                    rayl_surface_gradient(of->b.scalars[0]));
    const rayl_vector_profile stress = rayl_vector_profile_create(of->arena, of->wall);
    rayl_vector_profile_add_product(stress, 0.5, of->a.scalars[1], shear);
    rayl_vector_profile_add(force, -fluid->nu * fluid->viscosity_exponent * warming(fluid),
                            rayl_vector_profile_map(rayl_profile_d_inward, stress));
  }
  for (int c = 1; c < 3; c++)
    force.c[c] = rayl_profile_respond(force.c[c], fluid->nu, of->k * of->omega);
  return force;
}

// The balance of entropy, rho T D S = div(k grad T) + friction, for Kirchhoff's temperature.
static rayl_profile *forced_temperature(const products *of) {
  const rayl_fluid *const fluid = of->wave->medium.fluid;
  const rayl_near_wall *const a = &of->a, *const b = &of->b;
  const rayl_vector_profile gradient = rayl_surface_gradient(b->entropy);
  rayl_profile *const cooling = rayl_profile_create(of->arena, of->wall);
  for (int c = 1; c < 3; c++) {
    rayl_profile_add_product(cooling, 0.5, a->along.c[c], gradient.c[c]);
    rayl_profile_add_product(cooling, -fluid->nu / (2 * fluid->expansion),
                             rayl_profile_d_inward(a->along.c[c]),
                             rayl_profile_d_inward(b->along.c[c]));
  }
  rayl_profile_add_product(cooling, 0.5, a->inward, rayl_profile_d_inward(b->entropy));
  const double complex rate = -RAYL_I * of->omega;
  rayl_profile_add_product(cooling, rate / (2 * rayl_square(fluid->c)), a->condensation,
                           b->entropy);
  rayl_profile_add_product(cooling, rate * warming(fluid) / 2, a->scalars[1], b->entropy);
  if (of->k == 2)
    rayl_quadratic_add_layer(of->wave->state.entropy, 2 * rate, a->scalars, b->scalars, cooling);
  return rayl_profile_respond(cooling, fluid->nu / fluid->prandtl, of->k * of->omega);
}

// Returns the layer's condensation.
static rayl_profile *add_temperature(const products *of, const rayl_carried_layer *carried,
                                     const double complex *offset, rayl_forced_layer *forced) {
  const rayl_state *const state = &of->wave->state;
  const int count = of->wall->points.count;
  const bool isothermal = rayl_is_isothermal(of->wave->motion.problem, of->wall);
  rayl_profile *const kirchhoff = forced_temperature(of);
  forced->kirchhoff =
      rayl_profile_on_wall(isothermal ? kirchhoff : rayl_profile_d_inward(kirchhoff));
  for (int j = 0; isothermal && j < count; j++)
    forced->kirchhoff[j] = carried->theta[j] - forced->kirchhoff[j] - (offset ? offset[j] : 0);
  if (of->k == 2) {
    const double complex ell = of->harmonic.ell_thermal;
    rayl_profile_add_term(kirchhoff, isothermal ? 1 : ell, forced->kirchhoff, 0, 1 / ell);
  }
  rayl_profile_add(forced->layer.theta, 1, kirchhoff);
  rayl_quadratic_add_layer(state->theta, 1, of->a.scalars, of->b.scalars, forced->layer.theta);

  rayl_profile *const condensation =
      rayl_profile_copy(of->arena, 1 - of->wave->medium.fluid->gamma, kirchhoff);
  rayl_quadratic_add_layer(state->condensation, 1, of->a.scalars, of->b.scalars, condensation);
  rayl_profile_add_product(condensation, 0.5, carried->stretch, of->b.condensation);
  return condensation;
}

// What the layer beyond s does not store, and does not carry off along the wall, crosses s.
static void conserve_mass(const products *of, rayl_vector_profile flux,
                          const rayl_profile *condensation, rayl_forced_layer *forced) {
  const double over_c2 = 1 / rayl_square(of->wave->medium.fluid->c);
  rayl_vector_profile_add_product(flux, over_c2 / 2, of->a.condensation, of->b.along);
  rayl_profile *const inward =
      rayl_surface_divergence(rayl_vector_profile_map(rayl_profile_integrate, flux));
  if (condensation && of->k == 2) {
    const rayl_profile *const held = rayl_profile_integrate(condensation);
    rayl_profile_add(inward, -2 * RAYL_I * of->omega * over_c2, held);
    forced->stored = over_c2 * rayl_wall_integrate(of->wall, rayl_profile_on_wall(held));
  }
  rayl_vector_add(of->wall->points.count, 1, rayl_profile_on_wall(inward), forced->velocity.c[0]);
  rayl_profile_add_product(inward, -over_c2 / 2, of->a.condensation, of->b.inward);
  rayl_profile_add(forced->layer.v.c[0], -1, inward);
}

rayl_forced_layer rayl_layer_forced(rayl_arena *arena, const rayl_solution *solution,
                                    const rayl_wave *wave, const rayl_wall *wall, int k,
                                    const double complex *offset) {
  const double omega = solution->problem->omega;
  products of = {.arena = arena,
                 .wave = wave,
                 .wall = wall,
                 .k = k,
                 .omega = omega,
                 .b = rayl_near_wall_of(arena, wave, wall),
                 .harmonic =
                     rayl_medium_at(wave->medium.fluid, wave->medium.dimension, 2 * omega, 2)};
  of.a = rayl_near_wall_as_factor(&of.b, k);
  const rayl_carried_layer carried = rayl_layer_carried(arena, solution, wave, wall, k);
  rayl_forced_layer forced = {.layer = carried.layer, .velocity = carried.velocity};

  const rayl_vector_profile along = forced_velocity(&of);
  rayl_vector_field_add(wall->points.count, -1, rayl_vector_profile_on_wall(along),
                        forced.velocity);
  const rayl_vector_field slip = {{NULL, forced.velocity.c[1], forced.velocity.c[2]}};
  if (k == 2) rayl_vector_profile_add_term(along, 1, slip, 0, 1 / of.harmonic.ell);
  rayl_vector_profile_add(forced.layer.v, 1, along);
  rayl_quadratic_add_layer(wave->state.p, 1, of.a.scalars, of.b.scalars, forced.layer.p);

  rayl_vector_profile_add(along, 1, carried.flux);
  conserve_mass(&of, along, wave->thermal ? add_temperature(&of, &carried, offset, &forced) : NULL,
                &forced);
  return forced;
}
