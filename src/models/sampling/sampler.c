// SPDX-License-Identifier: GPL-3.0-or-later
#include "models/sampling/sampler.h"

#include "models/common/lagrangian.h"

static void expand_gradients(rayl_arena *arena, rayl_flow *flow) {
  const rayl_solution *const solution = flow->solution;
  const rayl_domain *const domain = solution->domain;
  const int dimension = domain->dimension, count = dimension * solution->highest;
  flow->gradients =
      rayl_arena_allocate(arena, (size_t)solution->highest + 1, sizeof *flow->gradients);
  rayl_arena **const own = RAYL_NEW(arena, rayl_arena *, count);
  for (int i = 0; i < count; i++) own[i] = rayl_arena_child(arena);
#pragma omp parallel for schedule(dynamic)
  for (int i = 0; i < count; i++) {
    RAYL_SCRATCH(scratch);
    const int k = 1 + i / dimension, c = i % dimension;
    const rayl_vector_field gradient = rayl_domain_gradient(
        &scratch, domain, rayl_domain_transfer(&scratch, domain, solution->harmonics[k].v[c]));
    rayl_domain_to_cartesian(domain, gradient);
    for (int d = 0; d < dimension; d++)
      flow->gradients[k][c][d] = rayl_domain_expand(own[i], domain, gradient.c[d]);
  }
}

rayl_flow rayl_flow_create(rayl_arena *arena, const rayl_solution *solution) {
  const rayl_domain *const domain = solution->domain;
  rayl_flow flow = {.solution = solution,
                    .equations = rayl_full_equations(arena, solution->problem, domain->dimension),
                    .has_mean_flow = solution->harmonics[0].v[0] != NULL,
                    .layers = RAYL_NEW(arena, const rayl_layer_table *, domain->wall_count)};
  if (flow.has_mean_flow) expand_gradients(arena, &flow);
  for (int w = 0; w < domain->wall_count; w++)
    flow.layers[w] = rayl_layer_table_create(arena, solution, domain->walls[w], flow.has_mean_flow);
  return flow;
}

static bool has_scalar(const rayl_flow *flow, int field, int k) {
  return flow->equations ? rayl_observable_is_known(flow->equations, flow->solution, field, k)
                         : field == RAYL_PRESSURE && flow->solution->harmonics[k].p;
}

rayl_samples rayl_samples_create(rayl_arena *arena, const rayl_flow *flow, int count) {
  const rayl_solution *const solution = flow->solution;
  const int dimension = solution->domain->dimension;
  const bool effective = rayl_model_is_effective(solution->problem->settings.model);
  rayl_samples samples = {
      .count = count, .harmonics = RAYL_NEW(arena, rayl_harmonic_samples, solution->highest + 1)};
  for (int c = 0; c < dimension; c++) {
    samples.position[c] = RAYL_NEW(arena, double, count);
    if (flow->has_mean_flow) samples.lagrangian[c] = RAYL_NEW(arena, double, count);
  }
  for (int k = 0; k <= solution->highest; k++) {
    rayl_harmonic_samples *const to = &samples.harmonics[k];
    for (int s = 0; s < RAYL_SCALAR_FIELDS; s++)
      if (has_scalar(flow, s, k)) to->scalars[s] = RAYL_NEW(arena, double complex, count);
    for (int c = 0; solution->harmonics[k].v[0] && c < dimension; c++) {
      to->v[c] = RAYL_NEW(arena, double complex, count);
      if (effective) to->far_v[c] = RAYL_NEW(arena, double complex, count);
    }
  }
  return samples;
}

rayl_sampler rayl_sampler_create(rayl_arena *arena, const rayl_flow *flow,
                                 const rayl_output_grid *grid) {
  const rayl_solution *const solution = flow->solution;
  const rayl_domain *const domain = solution->domain;
  rayl_sampler sampler = {.flow = flow,
                          .cursor = rayl_cursor_create(arena, domain, grid),
                          .layers = RAYL_NEW(arena, rayl_layer_sampler *, domain->wall_count),
                          .near = RAYL_NEW(arena, rayl_layer_sampler *, domain->wall_count + 1),
                          .scalars = RAYL_NEW(arena, rayl_scalar_samples, solution->highest + 1)};
  const int count = sampler.cursor->count;
  for (int w = 0; w < domain->wall_count; w++)
    if (flow->layers[w])
      sampler.layers[w] = rayl_layer_sampler_create(arena, flow->layers[w], sampler.cursor);
  for (int k = 0; k <= solution->highest; k++)
    for (int s = 0; s < RAYL_MAX_SCALARS; s++)
      if (solution->harmonics[k].scalars[s])
        sampler.scalars[k].of[RAYL_SCALAR(s)] = RAYL_NEW(arena, double complex, count);
  for (int c = 0; c < domain->dimension; c++)
    for (int d = 0; d < domain->dimension; d++)
      sampler.gradient[c][d] = RAYL_NEW(arena, double complex, count);
  return sampler;
}

static void evaluate(const rayl_sampler *sampler, int k, const rayl_expansion *expansion,
                     double complex *values) {
  rayl_cursor_evaluate(sampler->cursor, expansion, values);
  for (int j = 0; k == 0 && j < sampler->cursor->count; j++) values[j] = creal(values[j]);
}

static void sample_scalars(const rayl_sampler *sampler, const rayl_samples *samples, int at) {
  const rayl_flow *const flow = sampler->flow;
  const int count = sampler->cursor->count;
  for (int k = 0; k <= flow->solution->highest; k++)
    for (int s = 0; s < RAYL_MAX_SCALARS; s++) {
      double complex *const values = sampler->scalars[k].of[RAYL_SCALAR(s)];
      if (!values) continue;
      evaluate(sampler, k, flow->solution->harmonics[k].scalars[s], values);
      for (rayl_layer_sampler *const *layer = sampler->near; *layer; layer++)
        rayl_layer_sampler_add_scalar(*layer, k, s, values);
      if (s == 0 && !flow->equations) RAYL_COPY(samples->harmonics[k].p + at, values, count);
    }
  if (flow->equations)
    rayl_observe_harmonics(flow->equations, flow->solution, count, sampler->scalars,
                           samples->harmonics, at);
}

static rayl_velocities sample_velocity(const rayl_sampler *sampler, int k,
                                       const rayl_harmonic_samples *to, int at) {
  const rayl_flow *const flow = sampler->flow;
  const int dimension = flow->solution->domain->dimension;
  rayl_velocities u = {0};
  for (int c = 0; c < dimension; c++) {
    u.v[c] = to->v[c] + at;
    evaluate(sampler, k, flow->solution->harmonics[k].v[c], u.v[c]);
    if (to->far_v[c]) RAYL_COPY(to->far_v[c] + at, u.v[c], sampler->cursor->count);
    for (int d = 0; k > 0 && flow->has_mean_flow && d < dimension; d++) {
      u.gradient[c][d] = sampler->gradient[c][d];
      evaluate(sampler, k, flow->gradients[k][c][d], u.gradient[c][d]);
    }
  }
  for (rayl_layer_sampler *const *layer = sampler->near; *layer; layer++)
    rayl_layer_sampler_add_velocity(*layer, k, &u);
  return u;
}

// The Lagrangian mean is v0 + sum Re[(xi . grad) conj(v)] / 2, with xi = i v / (k omega).
static void add_to_lagrangian(const rayl_sampler *sampler, int k, const rayl_velocities *u,
                              const rayl_samples *samples, int at) {
  const int count = sampler->cursor->count;
  const double omega = k * sampler->flow->solution->problem->omega;
  for (int c = 0; c < 3 && u->v[c]; c++) {
    double *const mean = samples->lagrangian[c] + at;
    for (int j = 0; k == 0 && j < count; j++) mean[j] = creal(u->v[c][j]);
    for (int d = 0; d < 3 && u->gradient[c][d]; d++)
      for (int j = 0; j < count; j++)
        mean[j] += rayl_cross(u->v[d][j], u->gradient[c][d][j]) / (2 * omega);
  }
}

static void sample(const rayl_sampler *sampler, const rayl_samples *samples, int at) {
  const rayl_solution *const solution = sampler->flow->solution;
  for (int c = 0; c < solution->domain->dimension; c++)
    RAYL_COPY(samples->position[c] + at, sampler->cursor->position[c], sampler->cursor->count);
  int near = 0;
  for (int w = 0; w < solution->domain->wall_count; w++)
    if (sampler->layers[w] && rayl_layer_sampler_move(sampler->layers[w]))
      sampler->near[near++] = sampler->layers[w];
  sampler->near[near] = NULL;

  sample_scalars(sampler, samples, at);
  for (int k = 0; k <= solution->highest; k++) {
    if (!samples->harmonics[k].v[0]) continue;
    const rayl_velocities u = sample_velocity(sampler, k, &samples->harmonics[k], at);
    if (sampler->flow->has_mean_flow && k <= rayl_lagrangian_highest(solution))
      add_to_lagrangian(sampler, k, &u, samples, at);
  }
}

void rayl_sampler_evaluate(const rayl_sampler *sampler, rayl_place place,
                           const rayl_samples *samples, int at) {
  rayl_cursor_move_to(sampler->cursor, place);
  sample(sampler, samples, at);
}

void rayl_sampler_evaluate_block(const rayl_sampler *sampler, int block,
                                 const rayl_samples *samples, int at) {
  rayl_cursor_move_to_block(sampler->cursor, block);
  sample(sampler, samples, at);
}
