// SPDX-License-Identifier: GPL-3.0-or-later
// Newton's method, preconditioned with the Stokes solve. The drive scales all the data alike.
#include "models/effective/steady_flow.h"

#include "models/common/viscous.h"

static const unsigned VELOCITY = RAYL_BIT(RAYL_V1) | RAYL_BIT(RAYL_V2);
static const unsigned ADVECTED = RAYL_BIT(RAYL_V1) | RAYL_BIT(RAYL_V2) | RAYL_BIT(RAYL_CURL);

typedef struct {
  const rayl_problem *problem;
  const rayl_steady_data *data;
  const rayl_space *space;
  rayl_system *stokes;
  double complex *load, *on_walls; // at the full drive
  double drive;
  double *state[RAYL_QUANTITIES]; // w and its curl where Newton linearised
  const double *zeros;
} steady_flow;

// The generated terms at zero pressure. Their gradient part is left in the unknown
// pressure, which is then the head q + |w|^2 / 2.
static void row_of(const steady_flow *flow, double *const *values, int first,
                   const double *row[RAYL_QUANTITIES]) {
  for (int q = 0; q < RAYL_QUANTITIES; q++)
    row[q] = ADVECTED & RAYL_BIT(q) ? values[q] + first : flow->zeros;
}

static void advect(const void *context, int row, double *const *in, double *const *out) {
  const steady_flow *const flow = context;
  const int count = flow->space->fourier.count, first = row * count;
  const double complex *const drift[RAYL_QUANTITIES] = {[RAYL_V1] = flow->data->drift.first,
                                                        [RAYL_V2] = flow->data->drift.second,
                                                        [RAYL_CURL] = flow->data->drift_curl};
  for (int q = 0; q < RAYL_QUANTITIES; q++)
    for (int j = 0; flow->state[q] && j < count; j++)
      flow->state[q][first + j] =
          in[q][j] - (drift[q] ? flow->drive * creal(drift[q][first + j]) : 0);
  const double *w[RAYL_QUANTITIES];
  row_of(flow, flow->state, first, w);
  flow->problem->definition->quadratic.terms(flow->problem->values, count, w, out);
}

static void advect_linearised(const void *context, int row, double *const *in, double *const *out) {
  const steady_flow *const flow = context;
  const int count = flow->space->fourier.count;
  const double *w[RAYL_QUANTITIES], *dw[RAYL_QUANTITIES];
  row_of(flow, flow->state, row * count, w);
  row_of(flow, in, 0, dw);
  flow->problem->definition->quadratic.linearised(flow->problem->values, count, w, dw, out);
}

static rayl_status residual(void *context, const double complex *u, double accuracy,
                            double complex *f) {
  const steady_flow *const flow = context;
  for (int i = 0; i < flow->space->size; i++) f[i] = -flow->drive * flow->load[i];
  rayl_form_apply(&flow->stokes->form, u, f);
  if (flow->data->advected)
    rayl_space_pass(flow->space, &(rayl_pass){ADVECTED, VELOCITY, advect, flow}, u, f);
  return rayl_system_invert(flow->stokes, accuracy, f);
}

static rayl_status derivative(void *context, const double complex *du, double accuracy,
                              double complex *df) {
  const steady_flow *const flow = context;
  RAYL_ZERO(df, flow->space->size);
  if (flow->data->advected) {
    rayl_space_pass(flow->space, &(rayl_pass){ADVECTED, VELOCITY, advect_linearised, flow}, du, df);
    RAYL_TRY(rayl_system_invert(flow->stokes, accuracy, df));
  }
  rayl_vector_add(flow->space->size, 1, du, df);
  return RAYL_OK;
}

static void scales(void *context, const double complex *u, const double complex *f,
                   double *by_unknown) {
  const steady_flow *const flow = context;
  rayl_flow_sizes sizes = rayl_flow_sizes_of(flow->space, u, f);
  sizes.velocity = fmax(sizes.velocity, flow->drive * flow->data->least_speed);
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
  RAYL_TRY(rayl_system_solve(flow->stokes, flow->load, 1e-3, u, &error));
  rayl_vector_scale(flow->space->size, to, u);
  return RAYL_OK;
}

static void set_walls(const steady_flow *flow, double complex *u) {
  for (int side = 0; side < RAYL_SIDES; side++)
    if (flow->space->domain->walls[side])
      rayl_space_set_wall(flow->space, side, flow->data->on_wall[side].first,
                          flow->data->on_wall[side].second, u);
}

static steady_flow create(rayl_arena *arena, const rayl_problem *problem, const rayl_domain *domain,
                          const rayl_steady_data *data) {
  const rayl_fluid *const fluid = &problem->setup.fluid;
  const rayl_space *const space =
      rayl_space_of_flow(arena, domain, true, 10 * fluid->nu / domain->length);
  const rayl_form stokes = rayl_viscous_form(space, fluid, 0);
  steady_flow flow = {.problem = problem,
                      .data = data,
                      .space = space,
                      .stokes = rayl_system_create(arena, &stokes),
                      .load = rayl_space_member(arena, space),
                      .on_walls = rayl_space_member(arena, space),
                      .zeros = RAYL_NEW(arena, double, domain->grid->columns)};
  for (int q = 0; q < RAYL_QUANTITIES; q++)
    if (ADVECTED & RAYL_BIT(q)) flow.state[q] = RAYL_NEW(arena, double, domain->grid->points);

  rayl_fields forces = {{[RAYL_V1] = data->force.first, [RAYL_V2] = data->force.second}};
  if (data->drift_curl) {
    forces.of[RAYL_CURL] = rayl_grid_field(arena, domain->grid);
    rayl_vector_add(domain->grid->points, fluid->nu, data->drift_curl, forces.of[RAYL_CURL]);
  }
  rayl_space_load(space, &forces, flow.load);
  set_walls(&flow, flow.on_walls);
  return flow;
}

static void set_pressure(const steady_flow *flow, const double complex *u, rayl_vector_field w) {
  RAYL_SCRATCH(scratch);
  const rayl_fields head = rayl_space_evaluate(&scratch, flow->space, u, RAYL_BIT(RAYL_P));
  for (int i = 0; i < flow->space->domain->grid->points; i++) {
    const double kinetic = (rayl_abs2(w.first[i]) + rayl_abs2(w.second[i])) / 2;
    flow->data->pressure[i] = head.of[RAYL_P][i] - (flow->data->advected ? kinetic : 0);
  }
}

rayl_status rayl_steady_flow_solve(rayl_arena *arena, const rayl_problem *problem,
                                   const rayl_domain *domain, const rayl_steady_data *data,
                                   rayl_vector_field *w, rayl_newton_outcome *outcome) {
  RAYL_SCRATCH(scratch);
  steady_flow flow = create(&scratch, problem, domain, data);
  double complex *const u = rayl_space_member(&scratch, flow.space);
  const bool warm = data->guess.first != NULL;
  if (warm) {
    rayl_space_fit(flow.space, data->guess, NULL, u);
    set_walls(&flow, u);
  }
  const rayl_nonlinear equations = {flow.space->size, &flow, residual, derivative,
                                    scales,           drive, too_far,  NULL};
  RAYL_TRY(rayl_newton_continue(&equations, problem->settings.tolerance, warm, u, outcome));

  const rayl_fields m = rayl_space_evaluate(arena, flow.space, u, VELOCITY);
  *w = (rayl_vector_field){m.of[RAYL_V1], m.of[RAYL_V2]};
  if (data->drift.first) {
    rayl_vector_add(domain->grid->points, -outcome->drive, data->drift.first, w->first);
    rayl_vector_add(domain->grid->points, -outcome->drive, data->drift.second, w->second);
  }
  if (data->pressure) set_pressure(&flow, u, *w);
  return RAYL_OK;
}
