// SPDX-License-Identifier: GPL-3.0-or-later
#include "base/task.h"

#include <setjmp.h>

#include "base/clock.h"
#include "base/scope.h"

static const double CALL_SECONDS = 0.1;

typedef struct frame {
  rayl_task *task;
  const rayl_scope *outside;
  jmp_buf exit;
} frame;

static _Thread_local frame *innermost;

void rayl_task_begin(rayl_task *task) {
  task->creator = pthread_self();
  task->locale = newlocale(LC_ALL_MASK, "C", (locale_t)0);
  task->next_call = rayl_seconds(CLOCK_MONOTONIC) + CALL_SECONDS;
  task->news = (rayl_task_news){.label = "solving", .fraction = -1};
  pthread_mutex_init(&task->lock, NULL);
}

void rayl_task_end(rayl_task *task) {
  pthread_mutex_destroy(&task->lock);
  if (task->locale) freelocale(task->locale);
}

void rayl_task_run(rayl_task *task, void (*work)(void *context), void *context) {
  frame here = {.task = task, .outside = rayl_scope_innermost()};
  frame *const outer = innermost;
  const locale_t before = uselocale(task ? task->locale : (locale_t)0);
  innermost = &here;
  if (setjmp(here.exit) == 0) work(context);
  innermost = outer;
  uselocale(before);
}

rayl_task *rayl_task_current(void) { return innermost ? innermost->task : NULL; }

void rayl_task_tell(rayl_task *task, const rayl_task_news *news) {
  pthread_mutex_lock(&task->lock);
  task->news = *news;
  pthread_mutex_unlock(&task->lock);
}

static void consult_listener(rayl_task *task) {
  const bool listening = task->listen && pthread_equal(task->creator, pthread_self());
  if (listening && task->state == RAYL_TASK_RUNNING &&
      rayl_seconds(CLOCK_MONOTONIC) >= task->next_call) {
    pthread_mutex_lock(&task->lock);
    const rayl_task_news news = task->news;
    pthread_mutex_unlock(&task->lock);
    if (!task->listen(task->context, news.label, news.fraction, news.detail))
      task->state = RAYL_TASK_INTERRUPTED;
    task->next_call = rayl_seconds(CLOCK_MONOTONIC) + CALL_SECONDS;
  }
}

void rayl_task_yield(int omp_level) {
  rayl_task *const task = rayl_task_current();
  if (!task) return;
  // A jump out of a parallel loop would leave OpenMP within it.
  if (omp_level != (pthread_equal(task->creator, pthread_self()) ? task->omp_level : 0)) return;
  consult_listener(task);
  if (task->state != RAYL_TASK_RUNNING) rayl_task_abandon(task->state);
}

void rayl_task_abandon(rayl_task_state reason) {
  innermost->task->state = reason;
  rayl_scope_unwind(innermost->outside);
  longjmp(innermost->exit, 1);
}
