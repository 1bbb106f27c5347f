// SPDX-License-Identifier: GPL-3.0-or-later
// Newton's method, preconditioned with the Stokes solve. The drive scales all the data alike.
#include "models/effective/steady_flow.h"

#include "base/numbers.h"
#include "linalg/vector.h"
#include "models/common/flow.h"

typedef struct {
  const rayl_steady_data *data;
  const rayl_space *space;
  rayl_solver *stokes;
  double complex *load, *on_walls; // at the full drive
  double drive;
  double speed; // Newton's scale of the velocity
  rayl_fields drift;
  double *state[RAYL_QUANTITIES]; // w and its curl where Newton linearised
} steady_flow;

// The gradient part of the advection is left in the unknown pressure, which is then the head
// q + |w|^2 / 2.
static void advect(const void *context, int block, double *const *in, double *const *out) {
  const steady_flow *const flow = context;
  const rayl_equations *const equations = flow->data->equations;
  const int count = flow->space->domain->block_size, first = block * count;
  const double *w[RAYL_INPUTS] = {0};
  RAYL_EACH_QUANTITY (q, equations->products->reads) {
    const double complex *const drift = flow->drift.of[q];
    for (int j = 0; j < count; j++)
      flow->state[q][first + j] = in[q][j] - (drift ? flow->drive * creal(drift[first + j]) : 0);
    w[q] = flow->state[q] + first;
  }
  equations->products->terms(equations->fluid, count, w, out);
}

static void advect_linearised(const void *context, int block, double *const *in,
                              double *const *out) {
  const steady_flow *const flow = context;
  const rayl_equations *const equations = flow->data->equations;
  const int count = flow->space->domain->block_size;
  const double *w[RAYL_INPUTS] = {0};
  RAYL_EACH_QUANTITY (q, equations->products->reads) w[q] = flow->state[q] + block * count;
  equations->products->linearised(equations->fluid, count, w, (const double *const *)in, out);
}

static void add_advection(const steady_flow *flow, bool linearised, const double complex *u,
                          double complex *load) {
  const rayl_products *const products = flow->data->equations->products;
  const rayl_pass pass = {products->reads, products->writes,
                          linearised ? advect_linearised : advect, flow};
  rayl_space_pass(flow->space, &pass, u, load);
}

static rayl_status residual(void *context, const double complex *u, double accuracy,
                            double complex *f) {
  const steady_flow *const flow = context;
  for (int i = 0; i < flow->space->size; i++) f[i] = -flow->drive * flow->load[i];
  rayl_form_apply(&flow->stokes->form, u, f);
  if (flow->data->advected) add_advection(flow, false, u, f);
  return rayl_solver_invert(flow->stokes, accuracy, f);
}

static rayl_status derivative(void *context, const double complex *du, double accuracy,
                              double complex *df) {
  const steady_flow *const flow = context;
  RAYL_ZERO(df, flow->space->size);
  if (flow->data->advected) {
    add_advection(flow, true, du, df);
    flow->stokes->negligible = accuracy * flow->speed; // beside du, which is about that large
    const rayl_status status = rayl_solver_invert(flow->stokes, accuracy, df);
    flow->stokes->negligible = 0;
    RAYL_TRY(status);
  }
  rayl_vector_add(flow->space->size, 1, du, df);
  return RAYL_OK;
}

static void scales(void *context, const double complex *u, const double complex *f,
                   double *by_unknown) {
  steady_flow *const flow = context;
  rayl_flow_sizes sizes = rayl_flow_sizes_of(flow->space, u, f);
  flow->speed = sizes.velocity = fmax(sizes.velocity, flow->drive * flow->data->least_speed);
  sizes.pressure = (flow->data->pressure ? 1 : 1e3) * fmax(sizes.pressure, sizes.velocity);
  rayl_flow_sizes_spread(flow->space, sizes, by_unknown);
}

// Advection would change the flow by more than all of it.
static bool too_far(void *context, const double complex *u, const double complex *f) {
  const steady_flow *const flow = context;
  return rayl_flow_sizes_of(flow->space, f, f).velocity >
         fmax(rayl_flow_sizes_of(flow->space, u, u).velocity, flow->data->least_speed);
}

static rayl_status drive(void *context, double from, double to, double complex *u) {
  steady_flow *const flow = context;
  flow->drive = to;
  if (from > 0) {
    rayl_vector_scale(flow->space->size, to / from, u);
    return RAYL_OK;
  }
  double error;
  RAYL_COPY(u, flow->on_walls, flow->space->size);
  RAYL_TRY(rayl_solver_solve(flow->stokes, NULL, flow->load, 1e-3, u, &error));
  rayl_vector_scale(flow->space->size, to, u);
  return RAYL_OK;
}

static void set_walls(const steady_flow *flow, double complex *u) {
  RAYL_SCRATCH(scratch);
  const int count = flow->space->domain->wall_count;
  rayl_fields *const values = RAYL_NEW(&scratch, rayl_fields, count);
  for (int w = 0; w < count; w++)
    rayl_fields_set_vector(&values[w], RAYL_V1, flow->data->on_wall[w]);
  rayl_space_constrain(flow->space, values, u);
}

static steady_flow create(rayl_arena *arena, const rayl_problem *problem, const rayl_domain *domain,
                          const rayl_steady_data *data) {
  const double nu = problem->setup.fluid.nu;
  const int count = domain->points.count;
  const rayl_space *const space =
      rayl_flow_space(arena, problem, domain, data->equations, true, 10 * nu / domain->length);
  const rayl_form stokes = rayl_flow_form(arena, space, data->equations, 0);
  steady_flow flow = {.data = data,
                      .space = space,
                      .stokes = rayl_solver_create(arena, &stokes),
                      .load = rayl_space_vector(arena, space),
                      .on_walls = rayl_space_vector(arena, space)};
  rayl_fields_set_vector(&flow.drift, RAYL_V1, data->drift);
  rayl_fields_set_vector(&flow.drift, RAYL_CURL1, data->drift_curl);
  RAYL_EACH_QUANTITY (q, data->equations->products->reads)
    flow.state[q] = RAYL_NEW(arena, double, count);

  rayl_fields forces = {0};
  rayl_fields_set_vector(&forces, RAYL_V1, data->force);
  rayl_fields_set_vector(&forces, RAYL_CURL1,
                         rayl_vector_field_copy(arena, count, nu, data->drift_curl));
  rayl_space_load(space, &forces, flow.load);
  set_walls(&flow, flow.on_walls);
  return flow;
}

static void set_pressure(const steady_flow *flow, const double complex *u, rayl_vector_field w) {
  RAYL_SCRATCH(scratch);
  const rayl_domain *const domain = flow->space->domain;
  const rayl_fields head = rayl_space_evaluate(&scratch, flow->space, u, RAYL_BIT(RAYL_P));
  double complex *const q = flow->data->pressure;
  RAYL_COPY(q, head.of[RAYL_P], domain->points.count);
  for (int c = 0; flow->data->advected && c < domain->dimension; c++)
    for (int i = 0; i < domain->points.count; i++) q[i] -= rayl_abs2(w.c[c][i]) / 2;
}

rayl_status rayl_steady_flow_solve(rayl_arena *arena, const rayl_problem *problem,
                                   const rayl_domain *domain, const rayl_steady_data *data,
                                   rayl_vector_field *w, rayl_newton_outcome *outcome) {
  RAYL_SCRATCH(scratch);
  steady_flow flow = create(&scratch, problem, domain, data);
  double complex *const u = rayl_space_vector(&scratch, flow.space);
  const bool warm = data->guess.c[0] != NULL;
  if (warm) {
    rayl_fields guess = {0};
    rayl_fields_set_vector(&guess, RAYL_V1, data->guess);
    rayl_space_project(flow.space, &guess, u);
    set_walls(&flow, u);
  }
  const rayl_nonlinear equations = {flow.space->size, &flow, residual, derivative,
                                    scales,           drive, too_far,  NULL};
  RAYL_TRY(rayl_newton_continue(&equations, problem->settings.tolerance, warm, u, outcome));

  const rayl_fields m =
      rayl_space_evaluate(arena, flow.space, u, rayl_components(RAYL_V1, domain->dimension));
  *w = rayl_fields_vector(&m, RAYL_V1);
  rayl_vector_field_add(domain->points.count, -outcome->drive, data->drift, *w);
  if (data->pressure) set_pressure(&flow, u, *w);
  return RAYL_OK;
}
