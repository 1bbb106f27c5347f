// SPDX-License-Identifier: GPL-3.0-or-later
#include "studies/sweep/sweep.h"

#include "studies/sweep/fit.h"
#include "studies/sweep/ranks.h"
#include "studies/sweep/row.h"
#include "studies/sweep/workers.h"

typedef struct {
  const rayl_study *study;
  rayl_work_queue queue;
  int threads; // for each line
} worker_context;

// A worker keeps the point in hand and the last that it solved.
typedef struct {
  rayl_arena *arena;
  rayl_solved solved;
  int position;
} slot;

// A failure must not depend on which neighbour a point happened to follow.
static rayl_status solve(const rayl_study *study, int point, const rayl_solution *guess,
                         slot *into) {
  if (study->settings.model == RAYL_MODEL_TIME_DOMAIN) guess = NULL; // it takes none
  for (;; guess = NULL) {
    rayl_arena_release(into->arena);
    const rayl_status status =
        rayl_study_solve(into->arena, study, study->settings, point, guess, &into->solved);
    if (status != RAYL_UNRESOLVED || !guess) return status;
  }
}

static bool submit(const worker_context *c, int point, rayl_status status,
                   const rayl_solved *solved) {
  RAYL_SCRATCH(scratch);
  return c->queue.save(c->queue.context, point,
                       rayl_sweep_row(&scratch, c->study, point, status, solved, 0));
}

static void solve_batches(void *context) {
  const worker_context *const c = context;
  RAYL_SCRATCH(scratch);
  slot slots[2] = {0}, *now = &slots[0], *last = NULL;
  for (int i = 0; i < 2; i++) slots[i].arena = rayl_arena_child(&scratch);
  rayl_batch batch = {0};
  for (bool wanted = true; wanted; batch.first++, batch.count--) {
    if (!batch.count) batch = c->queue.take(c->queue.context);
    if (!batch.count) break;
    const int point = rayl_study_point_on_path(c->study, batch.first);
    const bool follows = last && last->position == batch.first - 1;
    const rayl_status status = solve(c->study, point, follows ? &last->solved.solution : NULL, now);
    wanted = submit(c, point, status, &now->solved);
    if (status != RAYL_OK) continue;
    now->position = batch.first;
    last = now;
    now = &slots[now == &slots[0]];
  }
}

static void fit_lines(void *context) {
  const worker_context *const c = context;
  const bool whole = rayl_line_use_of(c->study) == RAYL_LINES_FITTED;
  for (rayl_batch batch; (batch = c->queue.take(c->queue.context)).count;) {
    RAYL_SCRATCH(scratch);
    const rayl_sweep_line line = rayl_sweep_line_create(&scratch, c->study, batch.first);
    const rayl_findings findings = rayl_line_fit(&scratch, &line, whole, c->threads, c->queue);
    c->queue.save(c->queue.context, c->study->count + line.index,
                  rayl_findings_format(&scratch, &findings));
  }
}

static void serve(void *context) { rayl_ranks_serve(((const worker_context *)context)->queue); }

static bool serves(void) { return rayl_rank() == 0 && rayl_rank_count() > 1; }

void rayl_sweep_points(const rayl_study *study, rayl_work_queue queue, int threads) {
  rayl_workers_run(threads, solve_batches, serves() ? serve : NULL,
                   &(worker_context){study, queue, 1});
}

void rayl_sweep_lines(const rayl_study *study, rayl_work_queue queue, int threads) {
  const int workers = rayl_min(threads, 1 + (rayl_line_count(study) - 1) / rayl_rank_count());
  rayl_workers_run(workers, fit_lines, serves() ? serve : NULL,
                   &(worker_context){study, queue, threads / workers});
}
