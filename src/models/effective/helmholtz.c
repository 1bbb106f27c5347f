// SPDX-License-Identifier: GPL-3.0-or-later
#include "models/effective/helmholtz.h"

#include "linalg/vector.h"
#include "models/common/null_space.h"
#include "models/effective/yielding.h"

bool rayl_has_layer(const rayl_problem *problem, const rayl_wall *wall) {
  return rayl_wall_has_layer(rayl_wall_entry(problem, wall));
}

bool rayl_is_isothermal(const rayl_problem *problem, const rayl_wall *wall) {
  return rayl_has_layer(problem, wall) && !problem->definition->walls[wall->boundary].adiabatic;
}

rayl_layer_depths rayl_layer_depths_on(rayl_arena *arena, const rayl_problem *problem,
                                       const rayl_medium *medium, const rayl_wall *wall) {
  if (!rayl_has_layer(problem, wall)) return (rayl_layer_depths){0};
  rayl_layer_depths depths = rayl_layer_depths_at(arena, medium, wall->points.count,
                                                  wall->curvature[0], wall->curvature[1]);
  if (!rayl_is_isothermal(problem, wall)) depths.theta = NULL;
  return depths;
}

rayl_form rayl_helmholtz_form(rayl_arena *arena, const rayl_problem *problem,
                              const rayl_space *space, const rayl_medium *medium) {
  const rayl_domain *const domain = space->domain;
  rayl_term *const terms = RAYL_NEW(arena, rayl_term, 4);
  rayl_wall_form *const walls = RAYL_NEW(arena, rayl_wall_form, domain->wall_count);
  for (int w = 0; w < domain->wall_count; w++) {
    const rayl_wall *const wall = domain->walls[w];
    rayl_wall_term *const along = RAYL_NEW(arena, rayl_wall_term, 3);
    const rayl_layer_depths depths = rayl_layer_depths_on(arena, problem, medium, wall);
    walls[w] = (rayl_wall_form){
        rayl_helmholtz_wall_terms(arena, medium, wall->points.count, depths, along), along};
  }
  return (rayl_form){
      .space = space, .count = rayl_helmholtz_terms(medium, terms), .terms = terms, .walls = walls};
}

static double complex *assemble_load(rayl_arena *arena, const rayl_problem *problem,
                                     const rayl_space *space, const rayl_medium *medium,
                                     const rayl_helmholtz_data *data) {
  double complex *const load = rayl_space_vector(arena, space);
  if (data->volume) {
    rayl_space_load(space, &(rayl_fields){{[RAYL_P] = data->volume}}, load);
    rayl_vector_scale(space->size, -1, load);
  }
  rayl_fields inside = {0};
  rayl_fields_set_vector(&inside, RAYL_GRAD1, data->flux);
  rayl_space_load(space, &inside, load);
  for (int w = 0; w < space->domain->wall_count; w++) {
    const rayl_wall *const wall = space->domain->walls[w];
    rayl_fields along = {{[RAYL_P] = data->walls[w].pumped}};
    if (data->walls[w].slip_force.c[1]) {
      const rayl_vector_field slip = rayl_slip_load(
          arena, medium, wall->points.count, rayl_layer_depths_on(arena, problem, medium, wall),
          data->walls[w].slip_force);
      along.of[RAYL_GRAD2] = slip.c[1], along.of[RAYL_GRAD3] = slip.c[2];
    }
    rayl_space_load_wall(space, wall, &along, load);
  }
  return load;
}

// The factor of p q in a wall's form, or NULL.
static const double complex *value_factor(rayl_wall_form form) {
  for (const rayl_wall_term *term = form.terms; term < form.terms + form.count; term++)
    if (term->test == RAYL_P && term->trial == RAYL_P) return term->factor;
  return NULL;
}

// The form's action on p = 1, free of the rounding in its gradient.
static double complex *load_of_constant(rayl_arena *arena, const rayl_form *form,
                                        double complex k2) {
  const rayl_space *const space = form->space;
  double complex *const load = rayl_space_vector(arena, space);
  rayl_vector_add(space->size, -k2, rayl_uniform_load(arena, space, 0), load);
  for (int w = 0; w < space->domain->wall_count; w++) {
    const rayl_wall *const wall = space->domain->walls[w];
    const double complex *const factor = value_factor(form->walls[w]);
    if (!factor) continue;
    double complex *const value = RAYL_NEW(arena, double complex, wall->points.count);
    RAYL_COPY(value, factor, wall->points.count);
    rayl_space_load_wall(space, wall, &(rayl_fields){{[RAYL_P] = value}}, load);
  }
  return load;
}

// The constant that p lacks, from the weak form with q = 1.
static double complex missing_constant(const rayl_form *form, double complex k2,
                                       const rayl_helmholtz_data *data, const double complex *p) {
  RAYL_SCRATCH(scratch);
  const rayl_domain *const domain = form->space->domain;
  double complex stiffness = -k2 * domain->volume;
  double complex load = -stiffness * rayl_domain_mean(domain, p);
  if (data->volume) load -= domain->volume * rayl_domain_mean(domain, data->volume);
  if (data->net_pumped) load += *data->net_pumped;
  for (int w = 0; w < domain->wall_count; w++) {
    const rayl_wall *const wall = domain->walls[w];
    const double complex *const value = value_factor(form->walls[w]);
    if (data->walls[w].pumped && !data->net_pumped)
      load += rayl_wall_integrate(wall, data->walls[w].pumped);
    if (!value) continue;
    double complex *const product = rayl_domain_trace(&scratch, domain, wall, p);
    for (int j = 0; j < wall->points.count; j++) product[j] *= value[j];
    load -= rayl_wall_integrate(wall, product);
    stiffness += rayl_wall_integrate(wall, value);
  }
  return load / stiffness;
}

rayl_status rayl_helmholtz_solve(rayl_arena *arena, rayl_solution *solution,
                                 const rayl_medium *medium, const rayl_helmholtz_data *data,
                                 rayl_fields *p, double *error) {
  RAYL_SCRATCH(scratch);
  const rayl_domain *const domain = solution->domain;
  const double complex k2 = medium->omega * medium->omega / rayl_square(medium->fluid->c);
  const rayl_space *const space = rayl_helmholtz_space(&scratch, solution->problem, domain);
  rayl_form form = rayl_helmholtz_form(&scratch, solution->problem, space, medium);
  if (rayl_is_compact_and_sealed(solution->problem, domain))
    form.null_space = RAYL_PRESSURE_NULL_SPACE;
  const double complex *const load =
      assemble_load(&scratch, solution->problem, space, medium, data);
  double complex *const u = rayl_space_vector(&scratch, space);
  if (rayl_is_sealed(solution->problem))
    RAYL_TRY(rayl_solver_solve(rayl_solver_create(&scratch, &form),
                               form.null_space ? load_of_constant(&scratch, &form, k2) : NULL, load,
                               rayl_solution_solve_tolerance(solution), u, error));
  else
    RAYL_TRY(rayl_yielding_solve(solution, medium, &form, load, u, error));
  *p = rayl_space_evaluate(arena, space, u,
                           RAYL_BIT(RAYL_P) | rayl_components(RAYL_GRAD1, domain->dimension));
  if (form.null_space) {
    const double complex constant = missing_constant(&form, k2, data, p->of[RAYL_P]);
    for (int i = 0; i < domain->points.count; i++) p->of[RAYL_P][i] += constant;
  }
  solution->unknowns += space->size;
  return RAYL_OK;
}
