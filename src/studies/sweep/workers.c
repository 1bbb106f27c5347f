// SPDX-License-Identifier: GPL-3.0-or-later
// The workers are POSIX threads. To OpenMP each is then a program of its own with one thread, so
// the solver's parallel loops and its scratch for each thread need not know about them.
#include "studies/sweep/workers.h"

#include <omp.h>
#include <pthread.h>

#include "base/arena.h"
#include "base/cores.h"
#include "base/progress.h"
#include "base/task.h"

typedef struct {
  void (*work)(void *context);
  void *context;
  rayl_task *task;
} assignment;

static void *carry_out(void *context) {
  const assignment *const given = context;
  omp_set_num_threads(1);
  rayl_cores_unbind();
  rayl_task_run(given->task, given->work, given->context);
  return NULL;
}

void rayl_workers_run(int count, void (*work)(void *context), void (*host)(void *context),
                      void *context) {
  RAYL_SCRATCH(scratch);
  assignment given = {work, context, rayl_task_current()};
  pthread_t *const others = RAYL_NEW(&scratch, pthread_t, count);
  int started = 0;
  while (started < count - !host && pthread_create(&others[started], NULL, carry_out, &given) == 0)
    started++;
  if (host) host(context);
  if (!host || !started) carry_out(&given);
  for (int i = 0; i < started; i++) pthread_join(others[i], NULL);
  rayl_progress_pulse(); // if the workers were interrupted, the caller ends here
}
