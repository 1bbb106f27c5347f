// SPDX-License-Identifier: GPL-3.0-or-later
// An outcome's summary and its files.
#include "library/outcome.h"

#include <stdlib.h>

#include "io/checkpoint.h"
#include "io/format.h"
#include "io/store.h"
#include "library/call.h"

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
  const rayl_problem *const problem = &self->problem;
  RAYL_SCRATCH(scratch);
  rayl_transaction *transaction = NULL;
  // An owner has done so before the solve.
  if (!self->job->owner) RAYL_TRY(rayl_folder_check(work->folder, rayl_run_files));
  RAYL_TRY(rayl_transaction_begin(&scratch, work->folder, RAYL_NEW_RESULT, &transaction));
  RAYL_TRY(rayl_transaction_write(transaction, RAYL_SUMMARY_FILE, self->summary_text,
                                  strlen(self->summary_text)));
  if (!self->no_fields)
    RAYL_TRY(self->command == RAYL_COMMAND_RUN
                 ? rayl_store_run(transaction, problem, &self->result, self->summary)
                 : rayl_store_resonances(transaction, problem, &self->resonances, self->summary));
  if (problem->checkpointer && problem->checkpointer->owns_file)
    rayl_transaction_remove(transaction, RAYL_CHECKPOINT_FILE);
  return rayl_transaction_commit(transaction);
}

rayl_code rayl_outcome_save(rayl_outcome *outcome, const char *folder) {
  return rayl_call(outcome->job->owner, NULL, save, &(saving){outcome, folder});
}

void rayl_outcome_free(rayl_outcome *outcome) {
  if (!outcome) return;
  rayl_arena_release(&outcome->arena);
  rayl_job_free(outcome->job);
  free(outcome);
}
