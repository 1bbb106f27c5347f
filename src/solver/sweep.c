// SPDX-License-Identifier: GPL-3.0-or-later
// The command `sweep`.
#include "studies/sweep/sweep.h"

#include <omp.h>
#include <stdlib.h>

#include "base/cores.h"
#include "base/files.h"
#include "io/format.h"
#include "solver/identity.h"
#include "solver/study.h"
#include "solver/sweep_table.h"
#include "solver/threads.h"
#include "studies/sweep/ranks.h"
#include "studies/sweep/row.h"

// The launcher of several ranks has shared out the cores already.
static int thread_count(const rayl_study *study) {
  const char *const asked = getenv("OMP_NUM_THREADS");
  long threads = study->settings.threads;
  if (!threads && asked) threads = strtol(asked, NULL, 10);
  if (threads < 1) threads = rayl_rank_count() > 1 ? 1 : rayl_cores_count();
  return threads < study->count ? (int)threads : study->count;
}

static rayl_status prepare(const rayl_invocation *invocation, rayl_study *study, int *threads) {
  RAYL_TRY(rayl_invocation_study(invocation, invocation->settings, study));
  study->first_columns =
      invocation->options->resume && rayl_ledger_is_of_first_release(invocation->output);
  *threads = thread_count(study);
  return rayl_threads_reserve(threads, invocation->options->quiet || rayl_rank() > 0);
}

static rayl_status open_ledger(const rayl_invocation *invocation, const rayl_study *study,
                               const char **heading, rayl_ledger **ledger) {
  const rayl_options *const options = invocation->options;
  RAYL_TRY(
      rayl_folder_check(invocation->output, (const char *[]){RAYL_SUMMARY_FILE, RAYL_FIELDS_FILE,
                                                             RAYL_SWEEP_FILE, NULL}));
  rayl_buffer *const text = rayl_buffer_create(invocation->arena);
  rayl_sweep_write_heading(text->stream, study);
  RAYL_TRY(rayl_buffer_finish(text));
  *heading = text->bytes;
  RAYL_TRY(rayl_ledger_open(invocation->arena, study, invocation->output, *heading,
                            rayl_study_identity(study), options->resume, ledger));
  if (options->resume && !options->quiet)
    fprintf(stderr, "rayl: resuming with %d of %d points done\n", rayl_ledger_done(*ledger),
            study->count);
  return RAYL_OK;
}

static rayl_status agree(rayl_status status, const rayl_invocation *invocation,
                         const rayl_study *study) {
  if (status != RAYL_OK) return rayl_ranks_agree(status, 0);
  return rayl_ranks_agree(status, rayl_study_identity(study) + study->first_columns +
                                      2UL * invocation->options->no_fit);
}

static rayl_line_use line_use(const rayl_invocation *invocation, const rayl_study *study) {
  return invocation->options->no_fit ? RAYL_LINES_IGNORED : rayl_line_use_of(study);
}

// Only rank 0 has the ledger. All ranks leave a stage together.
static rayl_status work_stage(const rayl_study *study, bool lines, rayl_ledger *ledger,
                              int threads) {
  const rayl_work_queue queue = !ledger ? rayl_ranks_remote_queue()
                                : lines
                                    ? rayl_ledger_begin_lines(ledger)
                                    : rayl_ledger_begin_points(ledger, threads * rayl_rank_count());
  (lines ? rayl_sweep_lines : rayl_sweep_points)(study, queue, threads);
  if (!ledger) rayl_ranks_sign_off();
  return rayl_ranks_agree(ledger ? rayl_ledger_end_work(ledger) : RAYL_OK, 0);
}

static rayl_status work(const rayl_study *study, rayl_line_use use, rayl_ledger *ledger,
                        int threads) {
  if (use == RAYL_LINES_FITTED) RAYL_TRY(work_stage(study, true, ledger, threads));
  RAYL_TRY(work_stage(study, false, ledger, threads));
  return use == RAYL_LINES_SCANNED ? work_stage(study, true, ledger, threads) : RAYL_OK;
}

// The other ranks only solve. Rank 0 speaks for all, and gives the exit code.
static void assist(const rayl_invocation *invocation) {
  rayl_study study;
  int threads = 0;
  const rayl_status status = prepare(invocation, &study, &threads);
  if (status == RAYL_SYSTEM) fprintf(stderr, "rayl: rank %d: %s\n", rayl_rank(), rayl_failure());
  if (agree(status, invocation, &study) == RAYL_OK)
    (void)work(&study, line_use(invocation, &study), NULL, threads);
}

rayl_status rayl_command_sweep(const rayl_invocation *invocation) {
  RAYL_SCRATCH(membership);
  RAYL_TRY(rayl_ranks_join(&membership));
  if (rayl_rank() > 0) {
    assist(invocation);
    return RAYL_OK;
  }

  const double start = omp_get_wtime();
  rayl_study study;
  const char *heading = NULL;
  rayl_ledger *ledger = NULL;
  int threads = 0;
  rayl_status status = prepare(invocation, &study, &threads);
  if (status == RAYL_OK) status = open_ledger(invocation, &study, &heading, &ledger);
  RAYL_TRY(agree(status, invocation, &study));

  const rayl_line_use use = line_use(invocation, &study);
  RAYL_TRY(work(&study, use, ledger, threads));
  rayl_arena_release(&membership);

  rayl_tally tally = {.verdict.solve_seconds = omp_get_wtime() - start};
  rayl_options_warn_unused(invocation->options, &study.sample.settings, &tally.verdict.warnings);
  rayl_sweep_findings found = {0};
  if (use != RAYL_LINES_IGNORED)
    RAYL_TRY(rayl_sweep_findings_read(invocation->arena, &study, ledger, &found));
  return rayl_sweep_conclude(invocation, &study, heading, ledger, &found, &tally);
}
