// SPDX-License-Identifier: GPL-3.0-or-later
#include "models/common/flow.h"

#include <float.h>
#include <math.h>

#include "linalg/vector.h"
#include "models/common/mass.h"

const rayl_space *rayl_flow_space(rayl_arena *arena, const rayl_problem *problem,
                                  const rayl_domain *domain, const rayl_equations *equations,
                                  bool real, double pressure_unit) {
  rayl_space_plan plan = {.unknowns = &equations->unknowns,
                          .real = real,
                          .strain = equations->strain || rayl_waves_leave(problem),
                          .dirichlet =
                              rayl_equations_dirichlet(arena, equations, problem->definition)};
  for (int s = 0; s < RAYL_MAX_SCALARS; s++) plan.units[s] = pressure_unit;
  return rayl_space_create(arena, domain, &plan);
}

unsigned rayl_steady_null_space(const rayl_space *space) {
  bool closed = true;
  for (int w = 0; w < space->domain->wall_count; w++)
    closed &= (space->plan.dirichlet[space->domain->walls[w]->boundary] & RAYL_BIT(RAYL_V1)) != 0;
  return (closed ? RAYL_PRESSURE_NULL_SPACE : 0) | rayl_insulated_scalars(space);
}

rayl_form rayl_flow_form(rayl_arena *arena, const rayl_space *space,
                         const rayl_equations *equations, double complex rate) {
  return (rayl_form){.space = space,
                     .count = equations->count,
                     .terms = rayl_equations_terms(arena, equations, rate, 1),
                     .null_space = rate == 0 ? rayl_steady_null_space(space) : 0};
}

double complex rayl_flow_condensation(const rayl_equations *equations, const rayl_space *space,
                                      const double complex *u) {
  RAYL_SCRATCH(scratch);
  const rayl_fields scalars = rayl_space_evaluate(&scratch, space, u, rayl_space_scalars(space));
  const int count = space->domain->points.count;
  return rayl_domain_mean(space->domain,
                          rayl_linear_condensation(&scratch, equations, count, &scalars));
}

// Minus the form of p = 1 in the equations of the other scalars; NULL if that is zero. It is taken
// from the terms, because rounding in the gradient of a constant would drive a flow.
static double complex *load_of_constant(rayl_arena *arena, const rayl_form *form) {
  rayl_fields fields = {0};
  double complex *load = NULL;
  for (const rayl_term *term = form->terms; term < form->terms + form->count; term++) {
    if (term->trial != RAYL_P || term->test <= RAYL_P || term->factor == 0) continue;
    fields.of[term->test] = rayl_domain_constant(arena, form->space->domain, -term->factor);
    load = rayl_space_vector(arena, form->space);
  }
  if (load) rayl_space_load(form->space, &fields, load);
  return load;
}

rayl_status rayl_flow_solver_create(rayl_arena *arena, const rayl_equations *equations,
                                    const rayl_form *form, rayl_flow_solver *flow) {
  RAYL_SCRATCH(scratch);
  const rayl_space *const space = form->space;
  *flow = (rayl_flow_solver){.equations = equations,
                             .solver = rayl_solver_create(arena, form),
                             .pressure = 1 / equations->mass.linear[0]};
  if (!form->null_space) return RAYL_OK;
  for (int s = 0; s < RAYL_MAX_SCALARS; s++)
    if (form->null_space & RAYL_BIT(s)) flow->uniform[s] = rayl_uniform_load(arena, space, s);
  const double complex *const load = load_of_constant(&scratch, form);
  if (!load) return RAYL_OK;

  double complex *const z = rayl_space_vector(&scratch, space);
  double complex *const response = rayl_space_vector(arena, space);
  double error;
  RAYL_TRY(rayl_solver_solve(flow->solver, flow->uniform[0], load, 1e-13, z, &error));
  flow->pressure = 1 / (equations->mass.linear[0] + rayl_flow_condensation(equations, space, z));
  rayl_vector_add(space->size, flow->pressure, z, response);
  flow->response = response;
  return RAYL_OK;
}

void rayl_flow_make_compatible(const rayl_flow_solver *flow, double complex *load) {
  for (int s = 0; s < RAYL_MAX_SCALARS; s++)
    if (flow->uniform[s])
      rayl_load_make_compatible(flow->solver->form.space, s, flow->uniform[s], load);
}

void rayl_flow_compress(const rayl_flow_solver *flow, double complex mean, double complex *u) {
  const rayl_space *const space = flow->solver->form.space;
  if (!flow->uniform[0]) return;
  rayl_space_add_constant(space, 0, mean * flow->pressure, u);
  if (flow->response) rayl_vector_add(space->size, mean, flow->response, u);
}

void rayl_flow_centre(const rayl_flow_solver *flow, double complex *u) {
  const rayl_space *const space = flow->solver->form.space;
  for (int s = 1; s < RAYL_MAX_SCALARS; s++)
    if (flow->uniform[s]) rayl_space_remove_mean(space, s, u);
  if (flow->uniform[0])
    rayl_flow_compress(flow, -rayl_flow_condensation(flow->equations, space, u), u);
}

rayl_status rayl_flow_solve(const rayl_flow_solver *flow, const double complex *load,
                            double complex mean, double tolerance, double complex *u,
                            double *error) {
  RAYL_SCRATCH(scratch);
  const rayl_space *const space = flow->solver->form.space;
  double complex *const compatible = rayl_space_vector(&scratch, space);
  RAYL_COPY(compatible, load, space->size);
  rayl_flow_make_compatible(flow, compatible);
  RAYL_TRY(rayl_solver_solve(flow->solver, flow->uniform[0], compatible, tolerance, u, error));
  rayl_flow_centre(flow, u);
  rayl_flow_compress(flow, mean, u);
  return RAYL_OK;
}

static double larger_norm(int first, int end, const double complex *u, const double complex *f) {
  return fmax(rayl_vector_norm(end - first, u + first), rayl_vector_norm(end - first, f + first));
}

rayl_flow_sizes rayl_flow_sizes_of(const rayl_space *space, const double complex *u,
                                   const double complex *f) {
  const int *const start = space->scalar_start;
  rayl_flow_sizes sizes = {.velocity = larger_norm(0, start[0], u, f)};
  for (int s = 0; s < space->plan.unknowns->scalar_count; s++)
    sizes.scalars[s] = larger_norm(start[s], start[s + 1], u, f);
  return sizes;
}

void rayl_flow_sizes_spread(const rayl_space *space, rayl_flow_sizes sizes, double *scales) {
  const int *const start = space->scalar_start;
  for (int i = 0; i < start[0]; i++) scales[i] = fmax(sizes.velocity, DBL_MIN);
  for (int s = 0; s < space->plan.unknowns->scalar_count; s++)
    for (int i = start[s]; i < start[s + 1]; i++) scales[i] = fmax(sizes.scalars[s], DBL_MIN);
}
