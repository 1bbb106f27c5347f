// SPDX-License-Identifier: GPL-3.0-or-later
// The commands `run` and `modes`.
#include "io/store.h"
#include "library/outcome.h"
#include "solver/checkpoints.h"
#include "solver/print.h"

typedef struct {
  const rayl_command_line *line;
  rayl_checkpoints *checkpoints;
} solving;

static rayl_status before_solve(void *context, rayl_problem *problem) {
  solving *const self = context;
  const bool no_fields = self->line->options->no_fields;
  RAYL_TRY(rayl_folder_check(self->line->output,
                             no_fields ? rayl_files_without_fields : rayl_run_files));
  return rayl_checkpoints_begin(self->line, problem, &self->checkpoints);
}

// A closed pipe must not cost the files, nor a full disk the numbers on the screen.
static rayl_status save_and_print(const rayl_command_line *line, rayl_outcome *outcome) {
  const rayl_status saved = (rayl_status)rayl_outcome_save(outcome, line->output);
  if (!line->options->quiet) {
    if (outcome->command == RAYL_COMMAND_RUN)
      rayl_print_run(stdout, &outcome->problem, &outcome->result);
    else
      rayl_print_modes(stdout, &outcome->problem, &outcome->resonances);
    if (saved == RAYL_OK) printf("\nWrote %s\n", line->output);
  }
  RAYL_TRY(saved);
  return rayl_result_status(rayl_verdict_of(outcome));
}

static rayl_status carry_out(const rayl_command_line *line,
                             rayl_code (*solve)(rayl_job *, const rayl_request *,
                                                rayl_outcome **)) {
  solving self = {line, NULL};
  const rayl_owner owner = {&self, .before_solve = before_solve, .warn = rayl_print_warnings};
  rayl_job job = rayl_built_in_job(line->definition, &owner);
  rayl_outcome *outcome = NULL;
  rayl_status status = (rayl_status)solve(&job, &line->request, &outcome);
  rayl_checkpoints_end(self.checkpoints);
  if (outcome) status = save_and_print(line, outcome);
  rayl_outcome_free(outcome);
  return status;
}

rayl_status rayl_command_run(rayl_command_line *line) { return carry_out(line, rayl_job_run); }

rayl_status rayl_command_modes(rayl_command_line *line) { return carry_out(line, rayl_job_modes); }
