// SPDX-License-Identifier: GPL-3.0-or-later
#include "library/outcome.h"

#include <stdlib.h>

#include "base/files.h"
#include "io/store.h"
#include "io/summary.h"
#include "library/call.h"
#include "library/job.h"

typedef struct {
  rayl_job *job;
  rayl_command command;
  const rayl_request *request;
  rayl_outcome *outcome;
} solving;

static rayl_status summarise(rayl_outcome *self, json_t *summary) {
  rayl_buffer *const text = rayl_buffer_create(&self->arena);
  rayl_json_print(text->stream, summary);
  RAYL_TRY(rayl_buffer_finish(text));
  self->summary = summary, self->summary_text = text->bytes;
  return RAYL_OK;
}

static rayl_status run(const rayl_invocation *invocation, rayl_outcome *self) {
  RAYL_TRY(rayl_invocation_bind(invocation, &self->problem));
  RAYL_TRY(rayl_invocation_run(invocation, &self->problem, &self->solution, &self->result));
  RAYL_TRY(summarise(self, rayl_run_summary(&self->arena, &self->problem, &self->result)));
  return rayl_result_status(&self->result);
}

static rayl_status find_modes(const rayl_invocation *invocation, rayl_outcome *self) {
  rayl_resonances *const found = &self->resonances;
  RAYL_TRY(rayl_invocation_modes(invocation, &self->problem, found));
  RAYL_TRY(summarise(self, rayl_resonances_summary(&self->arena, &self->problem, found)));
  return rayl_result_status(&found->common);
}

static rayl_status solve(void *context) {
  solving *const work = context;
  rayl_outcome *const self = work->outcome = calloc(1, sizeof *self);
  if (!self) rayl_out_of_memory();
  self->command = work->command;
  rayl_job_keep(&self->arena, work->job);
  rayl_invocation invocation;
  RAYL_TRY(rayl_job_invoke(&self->arena, work->job, work->command, work->request, &invocation));
  return (work->command == RAYL_COMMAND_RUN ? run : find_modes)(&invocation, self);
}

static rayl_code deliver(solving work, rayl_outcome **outcome) {
  const rayl_code code = rayl_call(work.request, solve, &work);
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

const char *rayl_outcome_summary(const rayl_outcome *outcome) { return outcome->summary_text; }

double rayl_outcome_number(const rayl_outcome *outcome, const char *path) {
  const json_t *value = outcome->summary;
  while (value && *path) {
    const size_t length = strcspn(path, "/");
    const bool is_index = length > 0 && strspn(path, "0123456789") == length;
    value = json_is_array(value) && is_index ? json_array_get(value, strtoul(path, NULL, 10))
                                             : json_object_getn(value, path, length);
    path += length + (path[length] == '/');
  }
  return value && json_is_number(value) ? json_number_value(value) : NAN;
}

int rayl_outcome_dimension(const rayl_outcome *outcome) {
  return outcome->problem.definition->dimension;
}

typedef struct {
  const rayl_outcome *outcome;
  const char *folder;
} saving;

static rayl_status save(void *context) {
  const saving *const work = context;
  const rayl_outcome *const self = work->outcome;
  RAYL_SCRATCH(scratch);
  rayl_transaction *transaction = NULL;
  RAYL_TRY(rayl_folder_check(work->folder, rayl_run_files));
  RAYL_TRY(rayl_transaction_begin(&scratch, work->folder, RAYL_NEW_RESULT, &transaction));
  RAYL_TRY(self->command == RAYL_COMMAND_RUN
               ? rayl_store_run(transaction, &self->problem, &self->result)
               : rayl_store_resonances(transaction, &self->problem, &self->resonances));
  return rayl_transaction_commit(transaction);
}

rayl_code rayl_outcome_save(rayl_outcome *outcome, const char *folder) {
  return rayl_call(NULL, save, &(saving){outcome, folder});
}

void rayl_outcome_free(rayl_outcome *outcome) {
  if (outcome) rayl_arena_release(&outcome->arena);
  free(outcome);
}
