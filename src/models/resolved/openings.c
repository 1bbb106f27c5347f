// SPDX-License-Identifier: GPL-3.0-or-later
#include "models/resolved/openings.h"

#include "base/numbers.h"
#include "linalg/vector.h"
#include "models/common/mass.h"

static bool is_loaded(const rayl_problem *problem, const rayl_wall *wall) {
  const rayl_wall_kind kind = rayl_wall_entry(problem, wall)->kind;
  return kind == RAYL_LOADED || kind == RAYL_MEMBRANE;
}

const rayl_space *rayl_mean_space(rayl_arena *arena, const rayl_problem *problem,
                                  const rayl_space *space) {
  const rayl_domain *const domain = space->domain;
  unsigned *const masks = RAYL_NEW(arena, unsigned, problem->definition->wall_count);
  RAYL_COPY(masks, space->plan.dirichlet, problem->definition->wall_count);
  for (int w = 0; w < domain->wall_count; w++)
    if (rayl_wall_stops_mean_flow(problem, domain->walls[w]))
      masks[domain->walls[w]->boundary] |= RAYL_BIT(RAYL_V1);
  rayl_space_plan plan = space->plan;
  plan.real = true, plan.dirichlet = masks;
  return rayl_space_create(arena, domain, &plan);
}

rayl_motion rayl_motion_with_yielding(rayl_arena *arena, const rayl_motion *motion, double drive,
                                      const rayl_space *space, const double complex *first) {
  const rayl_domain *const domain = motion->domain;
  rayl_motion whole = rayl_motion_scale(arena, motion, 1);
  for (int w = 0; w < domain->wall_count; w++) {
    const rayl_wall *const wall = domain->walls[w];
    if (!rayl_wall_stops_mean_flow(motion->problem, wall)) continue;
    const int count = wall->points.count;
    whole.velocity[w] = rayl_vector_field_create(arena, domain->dimension, count);
    double complex *const normal = whole.velocity[w].c[0];
    const rayl_fields v = rayl_space_evaluate_wall(arena, space, wall, first, RAYL_BIT(RAYL_V1));
    rayl_vector_add(count, 1 / drive, v.of[RAYL_V1], normal);
    for (int axis = 0; axis < domain->dimension - 1; axis++)
      for (int j = 0; j < count; j++)
        whole.swelling[0] += wall->weight[j] * wall->curvature[axis][j] *
                             rayl_abs2(normal[j] / motion->problem->omega) / 4;
  }
  return whole;
}

// Arrays by quantity, as the products take them.
static double complex **values_on(rayl_arena *arena, const rayl_products *products,
                                  const rayl_space *space, const rayl_wall *wall,
                                  const double complex *u) {
  double complex **const inputs = RAYL_NEW(arena, double complex *, RAYL_INPUTS);
  const rayl_fields fields = rayl_space_evaluate_wall(arena, space, wall, u, products->reads);
  RAYL_COPY(inputs, fields.of, RAYL_QUANTITIES);
  return inputs;
}

static rayl_fields room_on(rayl_arena *arena, const rayl_wall *wall) {
  return (rayl_fields){{[RAYL_V1] = RAYL_NEW(arena, double complex, wall->points.count)}};
}

static void add_on_wall(const rayl_equations *equations, const rayl_wall *wall,
                        rayl_harmonic_vectors flow, const double complex *const *du,
                        double complex *const *residuals) {
  RAYL_SCRATCH(scratch);
  const int count = flow.highest + 1;
  double complex *const **const u = RAYL_NEW(&scratch, double complex *const *, 3 * count);
  double complex *const **const direction = u + count, *const **const out = u + 2 * count;
  rayl_fields *const terms = RAYL_NEW(&scratch, rayl_fields, count);
  for (int k = 0; k < count; k++) {
    const rayl_space *const space = flow.spaces[k > 0];
    u[k] = values_on(&scratch, equations->on_openings, space, wall, flow.u[k]);
    if (du) direction[k] = values_on(&scratch, equations->on_openings, space, wall, du[k]);
    terms[k] = room_on(&scratch, wall), out[k] = terms[k].of;
  }
  rayl_products_add_linearised(equations->on_openings, equations->fluid, flow.highest,
                               wall->points.count, u, du ? direction : NULL, out);
  for (int k = 0; k < count; k++)
    rayl_space_load_wall(flow.spaces[k > 0], wall, &terms[k], residuals[k]);
}

void rayl_loaded_add_products(const rayl_problem *problem, const rayl_equations *equations,
                              rayl_harmonic_vectors flow, const double complex *const *du,
                              double complex *const *residuals) {
  const rayl_domain *const domain = flow.spaces[0]->domain;
  for (int w = 0; w < domain->wall_count; w++)
    if (is_loaded(problem, domain->walls[w]))
      add_on_wall(equations, domain->walls[w], flow, du, residuals);
}

// A flow that has only a mean is sampled once.
void rayl_loaded_add_products_now(const rayl_problem *problem, const rayl_equations *equations,
                                  const rayl_space *space, const double complex *u,
                                  double complex *residual) {
  rayl_loaded_add_products(problem, equations, (rayl_harmonic_vectors){&space, 0, &u}, NULL,
                           &residual);
}

void rayl_loaded_add_second_order(const rayl_problem *problem, const rayl_equations *equations,
                                  const rayl_space *const spaces[2], int k,
                                  const double complex *first, double complex *load) {
  for (int w = 0; w < spaces[1]->domain->wall_count; w++) {
    RAYL_SCRATCH(scratch);
    const rayl_wall *const wall = spaces[1]->domain->walls[w];
    if (!is_loaded(problem, wall)) continue;
    const rayl_fields terms = room_on(&scratch, wall);
    rayl_products_add_second_order(
        equations->on_openings, equations->fluid, k, wall->points.count,
        values_on(&scratch, equations->on_openings, spaces[1], wall, first), terms.of);
    rayl_vector_scale(wall->points.count, -1, terms.of[RAYL_V1]);
    rayl_space_load_wall(spaces[k > 0], wall, &terms, load);
  }
}

// The membrane's own velocity is v . n + xi div v, and it feels the pressure p + xi dp/dn.
static rayl_fields displaced_load(rayl_arena *arena, const rayl_equations *equations,
                                  const rayl_motion *motion, const rayl_form *second,
                                  const rayl_wall *wall, const double complex *first,
                                  rayl_vector_field gradient) {
  const rayl_space *const space = second->space;
  const int count = wall->points.count;
  const double complex *const xi = rayl_motion_displacement(arena, motion, wall, 2).c[0];
  const double complex to_div = RAYL_I * motion->problem->omega / rayl_square(equations->fluid->c);
  const rayl_fields scalars =
      rayl_space_evaluate_wall(arena, space, wall, first, rayl_space_scalars(space));
  double complex *const lag = rayl_linear_condensation(arena, equations, count, &scalars);
  rayl_fields load = {
      {[RAYL_V1] = rayl_domain_trace_vector(arena, space->domain, wall, gradient).c[0]}};
  for (int j = 0; j < count; j++) lag[j] *= -xi[j] * to_div / 2, load.of[RAYL_V1][j] *= xi[j] / 2;

  rayl_fields trial = {
      {[RAYL_V1] = lag, [RAYL_SLOPE2] = rayl_wall_differentiate(arena, wall, lag)}};
  if (space->domain->dimension == 3)
    trial.of[RAYL_SLOPE3] = rayl_wall_differentiate_around(arena, wall, lag);
  const rayl_wall_form form = second->walls[wall->index];
  for (const rayl_wall_term *term = form.terms; term < form.terms + form.count; term++) {
    if (!load.of[term->test]) load.of[term->test] = RAYL_NEW(arena, double complex, count);
    for (int j = 0; j < count; j++)
      load.of[term->test][j] += term->factor[j] * trial.of[term->trial][j];
  }
  return load;
}

void rayl_membranes_sweep(const rayl_equations *equations, const rayl_motion *motion, double factor,
                          const rayl_form *second, const double complex *first,
                          double complex *load) {
  RAYL_SCRATCH(scratch);
  const rayl_domain *const domain = motion->domain;
  rayl_fields slope = {0};
  for (int w = 0; w < domain->wall_count; w++) {
    const rayl_wall *const wall = domain->walls[w];
    if (rayl_wall_entry(motion->problem, wall)->kind != RAYL_MEMBRANE) continue;
    if (!slope.of[RAYL_GRAD1])
      slope = rayl_space_evaluate(&scratch, second->space, first,
                                  rayl_components(RAYL_GRAD1, domain->dimension));
    const rayl_fields terms = displaced_load(&scratch, equations, motion, second, wall, first,
                                             rayl_fields_vector(&slope, RAYL_GRAD1));
    for (int q = 0; q < RAYL_QUANTITIES; q++)
      if (terms.of[q]) rayl_vector_scale(wall->points.count, factor, terms.of[q]);
    rayl_space_load_wall(second->space, wall, &terms, load);
  }
}
