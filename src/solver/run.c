// SPDX-License-Identifier: GPL-3.0-or-later
// The command `run`.
#include "studies/run.h"

#include <omp.h>

#include "io/store.h"
#include "io/summary.h"
#include "solver/keeping.h"
#include "solver/table.h"
#include "studies/particles/particles.h"

static rayl_status solve(rayl_arena *arena, rayl_problem *problem, rayl_solution *solution,
                         rayl_result *result) {
  RAYL_TRY(rayl_study_run(arena, problem, NULL, solution, result));
  const double start = omp_get_wtime();
  RAYL_TRY(rayl_particles_follow(arena, solution, result));
  result->solve_seconds += omp_get_wtime() - start;
  return RAYL_OK;
}

rayl_status rayl_invocation_run(const rayl_invocation *invocation, rayl_problem *problem,
                                rayl_solution *solution, rayl_result *result) {
  const rayl_status status = solve(invocation->arena, problem, solution, result);
  rayl_options_warn_unused(invocation->options, &problem->settings, &result->warnings);
  if (status != RAYL_OK && status != RAYL_UNRESOLVED) return status;
  rayl_result_conclude(invocation->arena, status, result);
  return RAYL_OK;
}

static rayl_status store(const rayl_invocation *invocation, const rayl_problem *problem,
                         const rayl_result *result, const rayl_keeping *keeping) {
  RAYL_SCRATCH(scratch);
  rayl_transaction *transaction = NULL;
  RAYL_TRY(rayl_transaction_begin(&scratch, invocation->output, RAYL_NEW_RESULT, &transaction));
  RAYL_TRY(invocation->options->no_fields
               ? rayl_summary_write(transaction, rayl_run_summary(&scratch, problem, result))
               : rayl_store_run(transaction, problem, result));
  rayl_keeping_clear(keeping, transaction);
  return rayl_transaction_commit(transaction);
}

rayl_status rayl_command_run(const rayl_invocation *invocation) {
  rayl_problem problem;
  RAYL_TRY(rayl_invocation_bind(invocation, &problem));
  RAYL_TRY(rayl_invocation_check_folder(invocation));
  rayl_keeping *keeping = NULL;
  RAYL_TRY(rayl_keeping_begin(invocation, &problem, &keeping));

  rayl_solution solution;
  rayl_result result = {.highest_harmonic = -1};
  const rayl_status status = rayl_invocation_run(invocation, &problem, &solution, &result);
  rayl_keeping_end(keeping);
  rayl_print_warnings(&result.warnings);
  RAYL_TRY(status);

  // A closed pipe must not cost the files, nor a full disk the numbers on the screen.
  const rayl_status stored = store(invocation, &problem, &result, keeping);
  if (!invocation->options->quiet) {
    rayl_print_run(stdout, &problem, &result);
    if (stored == RAYL_OK) printf("\nWrote %s\n", invocation->output);
  }
  RAYL_TRY(stored);
  return rayl_result_status(&result);
}
