// SPDX-License-Identifier: GPL-3.0-or-later
// The work of `sweep`, on the threads and the ranks of mpirun.
#include "studies/sweep/sweep.h"

#include <omp.h>
#include <stdlib.h>

#include "base/cores.h"
#include "base/files.h"
#include "io/format.h"
#include "library/call.h"
#include "library/invocation.h"
#include "library/sweep/identity.h"
#include "library/sweep/store.h"
#include "library/threads.h"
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

static rayl_status prepare(const rayl_invocation *invocation, const char *folder, rayl_study *study,
                           int *threads) {
  RAYL_TRY(rayl_invocation_study(invocation, invocation->settings, study));
  study->first_columns = invocation->options.resume && rayl_ledger_is_of_first_release(folder);
  *threads = thread_count(study);
  return rayl_threads_reserve(threads, invocation->options.quiet || rayl_rank() > 0);
}

static rayl_status open_ledger(const rayl_invocation *invocation, const char *folder,
                               const rayl_study *study, const char **heading,
                               rayl_ledger **ledger) {
  const rayl_options *const options = &invocation->options;
  RAYL_TRY(rayl_folder_check(
      folder, (const char *[]){RAYL_SUMMARY_FILE, RAYL_FIELDS_FILE, RAYL_SWEEP_FILE, NULL}));
  rayl_buffer *const text = rayl_buffer_create(invocation->arena);
  rayl_sweep_write_heading(text->stream, study);
  RAYL_TRY(rayl_buffer_finish(text));
  *heading = text->bytes;
  RAYL_TRY(rayl_ledger_open(invocation->arena, study, folder, *heading, rayl_study_identity(study),
                            options->resume, ledger));
  if (options->resume && !options->quiet)
    fprintf(stderr, "rayl: resuming with %d of %d points done\n", rayl_ledger_done(*ledger),
            study->count);
  return RAYL_OK;
}

static rayl_status agree(rayl_status status, const rayl_invocation *invocation,
                         const rayl_study *study) {
  if (status != RAYL_OK) return rayl_ranks_agree(status, 0);
  return rayl_ranks_agree(status, rayl_study_identity(study) + study->first_columns +
                                      2UL * invocation->options.no_fit);
}

static rayl_line_use line_use(const rayl_invocation *invocation, const rayl_study *study) {
  return invocation->options.no_fit ? RAYL_LINES_IGNORED : rayl_line_use_of(study);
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
static void assist(const rayl_invocation *invocation, const char *folder) {
  rayl_study study;
  int threads = 0;
  const rayl_status status = prepare(invocation, folder, &study, &threads);
  if (status == RAYL_SYSTEM) fprintf(stderr, "rayl: rank %d: %s\n", rayl_rank(), rayl_failure());
  if (agree(status, invocation, &study) == RAYL_OK)
    (void)work(&study, line_use(invocation, &study), NULL, threads);
}

typedef struct {
  const rayl_job *job;
  const rayl_request *request;
  const char *folder;
} sweeping;

static rayl_status conclude(const sweeping *self, rayl_arena *arena, rayl_sweep_table *table) {
  const rayl_owner *const owner = self->job->owner;
  RAYL_TRY(rayl_sweep_table_count_up(arena, table));
  if (rayl_tally_conclude(arena, &table->tally) != RAYL_OK) {
    RAYL_TRY(rayl_sweep_discard(self->folder));
    return RAYL_INPUT;
  }
  if (owner) owner->warn(&table->tally.verdict.warnings);
  const rayl_status stored = rayl_sweep_store(table, self->folder);
  if (owner) RAYL_TRY(owner->show_sweep(owner->context, table, stored == RAYL_OK));
  RAYL_TRY(stored);
  return rayl_result_status(&table->tally.verdict);
}

static rayl_status sweep(void *context) {
  const sweeping *const self = context;
  RAYL_SCRATCH(arena);
  rayl_invocation invocation;
  RAYL_TRY(rayl_invocation_read(&arena, self->job, RAYL_COMMAND_SWEEP, self->request, &invocation));
  RAYL_SCRATCH(membership);
  RAYL_TRY(rayl_ranks_join(&membership));
  if (rayl_rank() > 0) {
    assist(&invocation, self->folder);
    return RAYL_OK;
  }

  const double start = omp_get_wtime();
  rayl_study study;
  rayl_sweep_table table = {.study = &study};
  int threads = 0;
  rayl_status status = prepare(&invocation, self->folder, &study, &threads);
  if (status == RAYL_OK)
    status = open_ledger(&invocation, self->folder, &study, &table.heading, &table.ledger);
  RAYL_TRY(agree(status, &invocation, &study));
  const rayl_line_use use = line_use(&invocation, &study);
  RAYL_TRY(work(&study, use, table.ledger, threads));
  rayl_arena_release(&membership);

  rayl_result *const verdict = &table.tally.verdict;
  verdict->solve_seconds = omp_get_wtime() - start;
  rayl_options_warn_unused(&invocation.options, &study.sample.settings, &verdict->warnings);
  if (use != RAYL_LINES_IGNORED)
    RAYL_TRY(rayl_sweep_resonances_read(&arena, &study, table.ledger, &table.found));
  return conclude(self, &arena, &table);
}

rayl_code rayl_job_sweep(rayl_job *job, const rayl_request *request, const char *folder) {
  return rayl_call(job->owner, request, sweep, &(sweeping){job, request, folder});
}
