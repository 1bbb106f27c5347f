// SPDX-License-Identifier: GPL-3.0-or-later
// With the streaming's mass flux m, and the entropy K + known,
//   -(nu/Pr) laplace K + m . grad(K + known) = volume - div flux.
// GMRES takes the advection, preconditioned with the conduction.
#include "models/effective/mean_temperature.h"

#include "linalg/gmres.h"

enum { MOST_ITERATIONS = 600 };

typedef struct {
  rayl_solver *conduction;
  rayl_vector_field flux; // m
  double accuracy;
} heat_balance;

// Adds factor m . grad to a load.
static void add_advection(const heat_balance *balance, double factor, rayl_vector_field gradient,
                          double complex *load) {
  RAYL_SCRATCH(scratch);
  const rayl_space *const space = balance->conduction->form.space;
  double complex *const sum = rayl_domain_field(&scratch, space->domain);
  for (int c = 0; c < space->domain->dimension; c++)
    for (int i = 0; i < space->domain->points.count; i++)
      sum[i] += factor * creal(balance->flux.c[c][i]) * creal(gradient.c[c][i]);
  rayl_space_load(space, &(rayl_fields){{[RAYL_P] = sum}}, load);
}

// The temperature at which conduction balances the advection of u.
static rayl_status advected(const heat_balance *balance, const double complex *u,
                            double complex *out) {
  RAYL_SCRATCH(scratch);
  const rayl_space *const space = balance->conduction->form.space;
  const rayl_fields slopes = rayl_space_evaluate(
      &scratch, space, u, rayl_components(RAYL_GRAD1, space->domain->dimension));
  RAYL_ZERO(out, space->size);
  add_advection(balance, 1, rayl_fields_vector(&slopes, RAYL_GRAD1), out);
  return rayl_solver_invert(balance->conduction, balance->accuracy, out);
}

static rayl_status apply(void *context, const double complex *u, double complex *out) {
  const heat_balance *const balance = context;
  RAYL_TRY(advected(balance, u, out));
  rayl_vector_add(balance->conduction->form.space->size, 1, u, out);
  return RAYL_OK;
}

// Corrects u, which conduction alone would give, and raises `*error` to what is left.
static rayl_status advect(heat_balance *balance, double complex *u, double *error) {
  RAYL_SCRATCH(scratch);
  const rayl_space *const space = balance->conduction->form.space;
  double complex *const excess = rayl_space_vector(&scratch, space);
  double complex *const correction = rayl_space_vector(&scratch, space);
  RAYL_TRY(advected(balance, u, excess));
  const double share = rayl_vector_norm(space->size, excess) / rayl_vector_norm(space->size, u);
  if (!(share > balance->accuracy)) return RAYL_OK;
  rayl_gmres_outcome outcome;
  RAYL_TRY(rayl_gmres(&(rayl_operator){space->size, true, apply, balance}, excess, correction,
                      balance->accuracy / share, MOST_ITERATIONS, &outcome));
  rayl_vector_add(space->size, -1, correction, u);
  *error = fmax(*error, share * outcome.reduction);
  return RAYL_OK;
}

// NULL without an isothermal wall.
static const rayl_space *space_of(rayl_arena *arena, const rayl_solution *solution) {
  const rayl_domain *const domain = solution->domain;
  unsigned *const dirichlet = RAYL_NEW(arena, unsigned, solution->problem->definition->wall_count);
  unsigned any = 0;
  for (int w = 0; w < domain->wall_count; w++)
    if (rayl_is_isothermal(solution->problem, domain->walls[w]))
      any = dirichlet[domain->walls[w]->boundary] = RAYL_BIT(RAYL_P);
  const rayl_space_plan plan = {
      .unknowns = &rayl_helmholtz_unknowns, .real = true, .units = {1}, .dirichlet = dirichlet};
  return any ? rayl_space_create(arena, domain, &plan) : NULL;
}

// Gives u the temperatures of the isothermal walls, and the load the heat that crosses the others.
static void set_walls(const rayl_space *space, const rayl_wave *wave,
                      const rayl_streaming *streaming, rayl_vector_field carried,
                      double complex *load, double complex *u) {
  RAYL_SCRATCH(scratch);
  const rayl_domain *const domain = space->domain;
  const rayl_fluid *const fluid = wave->medium.fluid;
  rayl_fields *const values = RAYL_NEW(&scratch, rayl_fields, domain->wall_count);
  for (int w = 0; w < domain->wall_count; w++) {
    const rayl_wall *const wall = domain->walls[w];
    const int count = wall->points.count;
    if (!streaming->kirchhoff[w]) continue;
    if (rayl_is_isothermal(wave->motion.problem, wall)) {
      values[w].of[RAYL_P] = streaming->kirchhoff[w];
      continue;
    }
    double complex *const inflow = rayl_domain_trace_vector(&scratch, domain, wall, carried).c[0];
    rayl_vector_scale(count, -1, inflow);
    rayl_vector_add(count, fluid->nu / fluid->prandtl, streaming->kirchhoff[w], inflow);
    rayl_space_load_wall(space, wall, &(rayl_fields){{[RAYL_P] = inflow}}, load);
  }
  rayl_space_constrain(space, values, u);
}

rayl_status rayl_mean_temperature_solve(rayl_arena *arena, rayl_solution *solution,
                                        const rayl_wave *wave, const rayl_streaming *streaming,
                                        const double complex *enthalpy,
                                        double complex **kirchhoff) {
  RAYL_SCRATCH(scratch);
  const rayl_domain *const domain = solution->domain;
  const rayl_space *const space = space_of(&scratch, solution);
  *kirchhoff = NULL;
  if (!space) return RAYL_OK;
  const double diffusivity = wave->medium.fluid->nu / wave->medium.fluid->prandtl;
  const rayl_term terms[] = {{RAYL_GRAD1, RAYL_GRAD1, diffusivity},
                             {RAYL_GRAD2, RAYL_GRAD2, diffusivity},
                             {RAYL_GRAD3, RAYL_GRAD3, diffusivity}};
  const rayl_form form = {.space = space, .count = domain->dimension, .terms = terms};
  heat_balance balance = {rayl_solver_create(&scratch, &form), streaming->flux,
                          rayl_solution_solve_tolerance(solution)};

  const rayl_mean_heating heating =
      rayl_mean_heating_of(&scratch, &wave->medium, domain->points.count, wave->far);
  double complex *const load = rayl_space_vector(&scratch, space);
  double complex *const u = rayl_space_vector(&scratch, space);
  rayl_fields sources = {{[RAYL_P] = heating.volume}};
  rayl_fields_set_vector(&sources, RAYL_GRAD1, heating.flux);
  rayl_space_load(space, &sources, load);
  set_walls(space, wave, streaming, heating.flux, load, u);
  double complex *const known = rayl_domain_field(&scratch, domain);
  rayl_vector_add(domain->points.count, -1, enthalpy, known);
  rayl_wave_add_state(wave, wave->state.entropy, 1, 0, known);
  add_advection(&balance, -1, rayl_domain_gradient(&scratch, domain, known), load);

  double error;
  RAYL_TRY(rayl_solver_solve(balance.conduction, NULL, load, balance.accuracy, u, &error));
  RAYL_TRY(advect(&balance, u, &error));
  solution->solver_error = fmax(solution->solver_error, error);
  solution->unknowns += space->size;
  *kirchhoff = rayl_space_evaluate(arena, space, u, RAYL_BIT(RAYL_P)).of[RAYL_P];
  return RAYL_OK;
}
