// SPDX-License-Identifier: GPL-3.0-or-later
// The workers are POSIX threads. To OpenMP each is then a program of its own with one thread, so
// the solver's parallel loops and its scratch for each thread need not know about them.
#include "studies/sweep/sweep.h"

#include <omp.h>
#include <pthread.h>

#include "base/cores.h"
#include "base/files.h"
#include "base/progress.h"
#include "base/task.h"
#include "studies/sweep/ranks.h"
#include "studies/sweep/row.h"

typedef struct {
  const rayl_study *study;
  rayl_work_queue queue;
  rayl_task *task;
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
  rayl_buffer *const row = rayl_buffer_create(&scratch);
  rayl_sweep_write_row(row->stream, c->study, point, status, solved);
  if (rayl_buffer_finish(row) != RAYL_OK) rayl_out_of_memory();
  return c->queue.save(c->queue.context, point, row->bytes);
}

static void solve_batches(void *context) {
  const worker_context *const c = context;
  omp_set_num_threads(1);
  rayl_cores_unbind();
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

static void *work(void *context) {
  rayl_task_run(((const worker_context *)context)->task, solve_batches, context);
  return NULL;
}

void rayl_sweep(const rayl_study *study, rayl_work_queue queue, int threads) {
  RAYL_SCRATCH(scratch);
  worker_context c = {study, queue, rayl_task_current()};
  const bool serves = rayl_rank() == 0 && rayl_rank_count() > 1;
  pthread_t *const others = RAYL_NEW(&scratch, pthread_t, threads);
  int started = 0;
  // Where the system grants fewer threads, those that run do all the work.
  while (started < threads - !serves && pthread_create(&others[started], NULL, work, &c) == 0)
    started++;
  if (serves) rayl_ranks_serve(queue);
  if (!serves || !started) work(&c);
  for (int i = 0; i < started; i++) pthread_join(others[i], NULL);
  rayl_progress_pulse(); // if the workers were interrupted, the sweep ends here
}
