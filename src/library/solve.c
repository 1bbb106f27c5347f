// SPDX-License-Identifier: GPL-3.0-or-later
// From a request to an outcome: the work of `run` and of `modes`.
#include <omp.h>
#include <stdlib.h>

#include "base/files.h"
#include "base/numbers.h"
#include "io/store.h"
#include "library/call.h"
#include "library/invocation.h"
#include "library/outcome.h"
#include "studies/modes/modes.h"
#include "studies/particles/particles.h"
#include "studies/run.h"

enum { DEFAULT_MODE_COUNT = 6 };

// A search for modes is linear. It looks about the angular frequency `near`, which a case without a
// frequency takes as its own.
static rayl_status bind_for_modes(const rayl_invocation *invocation, rayl_problem *problem,
                                  double *near) {
  const rayl_options *const options = &invocation->options;
  const int count = options->assignment_count;
  if (options->near > 0 && options->near_hz > 0)
    return rayl_fail(RAYL_INPUT, "give --near or --near-hz, not both.");
  *near = options->near + 2 * RAYL_PI * options->near_hz;
  const bool has_frequency = invocation->definition->lines.omega != 0;
  if (*near == 0 && !has_frequency)
    return rayl_fail(RAYL_INPUT,
                     "%s has no frequency. Say where to look, with --near-hz or --near.",
                     invocation->definition->file);
  rayl_assignment *const assignments = RAYL_NEW(invocation->arena, rayl_assignment, count + 1);
  RAYL_COPY(assignments, options->assignments, count);
  assignments[count] = (rayl_assignment){"omega", *near};
  rayl_settings settings = invocation->settings;
  if (!rayl_model_is_effective(settings.model)) settings.model = RAYL_MODEL_LINEAR;
  RAYL_TRY(rayl_problem_bind(invocation->arena, invocation->definition, settings,
                             count + !has_frequency, assignments, problem));
  if (*near == 0) *near = problem->omega;
  return RAYL_OK;
}

static rayl_status find_modes(const rayl_invocation *invocation, double near, rayl_outcome *self) {
  const int count = invocation->options.count ? invocation->options.count : DEFAULT_MODE_COUNT;
  const rayl_status status =
      rayl_modes(&self->arena, &self->problem, near, count, &self->resonances);
  const rayl_model asked = invocation->settings.model;
  if (asked != self->problem.settings.model && asked != RAYL_MODEL_AUTO)
    rayl_warn(&self->resonances.common.warnings,
              "these are the modes of the linear model, which the %s model has at small amplitudes",
              rayl_model_name(asked));
  return status;
}

static rayl_status run(rayl_outcome *self) {
  self->result.highest_harmonic = -1;
  RAYL_TRY(rayl_study_run(&self->arena, &self->problem, NULL, &self->solution, &self->result));
  const double start = omp_get_wtime();
  RAYL_TRY(rayl_particles_follow(&self->arena, &self->solution, &self->result));
  self->result.solve_seconds += omp_get_wtime() - start;
  return RAYL_OK;
}

static rayl_status summarise(rayl_outcome *self) {
  json_t *const summary =
      self->command == RAYL_COMMAND_RUN
          ? rayl_run_summary(&self->arena, &self->problem, &self->result)
          : rayl_resonances_summary(&self->arena, &self->problem, &self->resonances);
  rayl_buffer *const text = rayl_buffer_create(&self->arena);
  rayl_json_print(text->stream, summary);
  RAYL_TRY(rayl_buffer_finish(text));
  self->summary = summary, self->summary_text = text->bytes;
  return RAYL_OK;
}

static rayl_status fill(rayl_outcome *self, const rayl_request *request) {
  const rayl_owner *const owner = self->job->owner;
  const bool is_run = self->command == RAYL_COMMAND_RUN;
  rayl_invocation invocation;
  double near = 0;
  RAYL_TRY(rayl_invocation_read(&self->arena, self->job, self->command, request, &invocation));
  RAYL_TRY(is_run ? rayl_invocation_bind(&invocation, &self->problem)
                  : bind_for_modes(&invocation, &self->problem, &near));
  self->no_fields = invocation.options.no_fields;

  if (owner) RAYL_TRY(owner->before_solve(owner->context, &self->problem));
  const rayl_status status = is_run ? run(self) : find_modes(&invocation, near, self);
  rayl_result *const verdict = is_run ? &self->result : &self->resonances.common;
  rayl_options_warn_unused(&invocation.options, &self->problem.settings, &verdict->warnings);
  if (owner) owner->warn(&verdict->warnings);
  if (status != RAYL_OK && status != RAYL_UNRESOLVED) return status;

  rayl_result_conclude(&self->arena, status, verdict);
  RAYL_TRY(summarise(self));
  return rayl_result_status(verdict);
}

typedef struct {
  rayl_job *job;
  rayl_command command;
  const rayl_request *request;
  rayl_outcome *outcome;
} solving;

static rayl_status solve(void *context) {
  solving *const work = context;
  rayl_outcome *const self = work->outcome = calloc(1, sizeof *self);
  if (!self) rayl_out_of_memory();
  self->job = work->job, self->command = work->command;
  self->job->users++;
  return fill(self, work->request);
}

static rayl_code deliver(solving work, rayl_outcome **outcome) {
  const rayl_code code = rayl_call(work.job->owner, work.request, solve, &work);
  const bool exists = (code == RAYL_DONE || code == RAYL_NOT_RESOLVED) && work.outcome->summary;
  if (!exists) rayl_outcome_free(work.outcome);
  *outcome = exists ? work.outcome : NULL;
  return code;
}

rayl_code rayl_job_run(rayl_job *job, const rayl_request *request, rayl_outcome **outcome) {
  return deliver((solving){job, RAYL_COMMAND_RUN, request, NULL}, outcome);
}

rayl_code rayl_job_modes(rayl_job *job, const rayl_request *request, rayl_outcome **outcome) {
  return deliver((solving){job, RAYL_COMMAND_MODES, request, NULL}, outcome);
}
