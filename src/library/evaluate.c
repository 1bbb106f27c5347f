// SPDX-License-Identifier: GPL-3.0-or-later
// An outcome's fields at the caller's points.
#include "discretisation/output.h"
#include "io/format.h"
#include "library/call.h"
#include "library/outcome.h"
#include "models/openings/beyond.h"

typedef struct {
  rayl_outcome *outcome;
  const char *field;
  size_t count;
  const double *points;
  double (*values)[2];
} evaluation;

static void read_point(const evaluation *self, const rayl_geometry *geometry, size_t index,
                       double at[3]) {
  at[2] = 0;
  RAYL_COPY(at, self->points + index * (size_t)geometry->dimension, geometry->dimension);
}

static bool is_finite(const double at[3]) { return isfinite(at[0] + at[1] + at[2]); }

static rayl_status refuse_point(const rayl_geometry *geometry, const double at[3]) {
  RAYL_SCRATCH(scratch);
  return rayl_fail(RAYL_INPUT, "the point (%.9g, %.9g%s) is outside the domain", at[0], at[1],
                   geometry->dimension == 3 ? rayl_arena_format(&scratch, ", %.9g", at[2]) : "");
}

// Looks for the wanted field among all that exist, and lists them for a message.
typedef struct {
  rayl_arena *arena;
  const char *wanted, *list;
  double *found;
  bool is_complex;
} search;

static void offer(search *self, const char *name, int k, void *values) {
  if (!values) return;
  if (k >= 0) name = rayl_arena_format(self->arena, "%s%d", name, k);
  if (strcmp(name, self->wanted) == 0) self->found = values, self->is_complex = k >= 0;
  if (k <= 2)
    self->list =
        rayl_arena_format(self->arena, "%s%s%s", self->list, *self->list ? ", " : "", name);
}

static search find_field(rayl_arena *arena, const char *wanted, const rayl_samples *samples,
                         int highest) {
  search self = {.arena = arena, .wanted = wanted, .list = ""};
  for (int k = 0; k <= highest; k++) {
    const rayl_harmonic_samples *const harmonic = &samples->harmonics[k];
    for (int s = 0; s < RAYL_SCALAR_FIELDS; s++)
      offer(&self, rayl_scalar_fields[s].key, k, harmonic->scalars[s]);
    for (int c = 0; c < 3; c++) offer(&self, rayl_velocity_keys[c], k, harmonic->v[c]);
    for (int c = 0; c < 3; c++) offer(&self, rayl_far_velocity_keys[c], k, harmonic->far_v[c]);
  }
  for (int c = 0; c < 3; c++) offer(&self, rayl_lagrangian_keys[c], -1, samples->lagrangian[c]);
  return self;
}

static const rayl_flow *flow_of(rayl_outcome *outcome) {
  if (outcome->flow) return outcome->flow;
  rayl_flow *const flow = RAYL_NEW(&outcome->arena, rayl_flow, 1);
  *flow = rayl_flow_create(&outcome->arena, &outcome->solution);
  return outcome->flow = flow;
}

static rayl_status evaluate_run(void *context) {
  const evaluation *const self = context;
  const rayl_solution *const solution = &self->outcome->solution;
  if (self->outcome->result.highest_harmonic < 0)
    return rayl_fail(RAYL_UNRESOLVED, "the run ended before it had any field");
  RAYL_SCRATCH(scratch);
  const rayl_flow *const flow = flow_of(self->outcome);
  const rayl_samples sample = rayl_samples_create(&scratch, flow, 1);
  const search field = find_field(&scratch, self->field, &sample, solution->highest);
  if (!field.found)
    return rayl_fail(RAYL_INPUT, "this result has no field '%s'. Up to harmonic 2 it has %s",
                     self->field, field.list);
  const rayl_sampler sampler = rayl_sampler_create(&scratch, flow, NULL);
  const rayl_geometry *const geometry = solution->domain->geometry;
  for (size_t i = 0; i < self->count; i++) {
    double at[3];
    rayl_place place = {0};
    read_point(self, geometry, i, at);
    if (is_finite(at) && rayl_geometry_locate(geometry, at, &place)) {
      rayl_sampler_evaluate(&sampler, place, &sample, 0);
    } else if (is_finite(at) && rayl_is_beyond(solution->problem, geometry, at)) {
      RAYL_ZERO(field.found, 1 + field.is_complex); // which a mean field stays
      rayl_sample_beyond(solution, at, &sample, 0);
    } else {
      return refuse_point(geometry, at);
    }
    self->values[i][0] = field.found[0];
    self->values[i][1] = field.is_complex ? field.found[1] : 0;
  }
  return RAYL_OK;
}

static rayl_status evaluate_mode(void *context) {
  const evaluation *const self = context;
  const rayl_resonances *const found = &self->outcome->resonances;
  RAYL_SCRATCH(scratch);
  const rayl_expansion *pressure = NULL;
  for (int j = 0; j < found->count; j++)
    if (strcmp(self->field, rayl_arena_format(&scratch, "p%d", j + 1)) == 0)
      pressure = found->modes[j].pressure;
  if (!pressure)
    return rayl_fail(RAYL_INPUT, "there is no field '%s'. Mode N of these %d has the pressure 'pN'",
                     self->field, found->count);
  rayl_cursor *const cursor = rayl_cursor_create(&scratch, pressure->domain, NULL);
  const rayl_geometry *const geometry = pressure->domain->geometry;
  for (size_t i = 0; i < self->count; i++) {
    double at[3];
    rayl_place place = {0};
    double complex value = 0;
    read_point(self, geometry, i, at);
    if (!is_finite(at) || !rayl_geometry_locate(geometry, at, &place))
      return refuse_point(geometry, at);
    rayl_cursor_move_to(cursor, place);
    rayl_cursor_evaluate(cursor, pressure, &value);
    self->values[i][0] = creal(value), self->values[i][1] = cimag(value);
  }
  return RAYL_OK;
}

rayl_code rayl_outcome_at(rayl_outcome *outcome, const char *field, size_t count,
                          const double *points, double (*values)[2]) {
  return rayl_call(outcome->job->owner, NULL,
                   outcome->command == RAYL_COMMAND_RUN ? evaluate_run : evaluate_mode,
                   &(evaluation){outcome, field, count, points, values});
}
