// SPDX-License-Identifier: GPL-3.0-or-later
// Work that is done for another program, which must outlive it. A task that is interrupted or runs
// out of memory is abandoned: its scratch arenas are released, and rayl_task_run returns early.
#pragma once

#include <locale.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdbool.h>

typedef enum { RAYL_TASK_RUNNING, RAYL_TASK_INTERRUPTED, RAYL_TASK_STARVED } rayl_task_state;

typedef struct {
  const char *label;
  double fraction; // negative if unknown
  char detail[128];
} rayl_task_news;

typedef struct {
  // Called on the thread that created the task, up to ten times a second. False interrupts it.
  bool (*listen)(void *context, const char *label, double fraction, const char *detail);
  void *context;
  int omp_level; // on that thread

  _Atomic rayl_task_state state;
  pthread_t creator;
  locale_t locale; // the caller's own may write numbers with a comma
  double next_call;
  _Atomic(const void *) bar; // the outermost rayl_progress
  pthread_mutex_t lock;      // of the news
  rayl_task_news news;
} rayl_task;

// For a task that is zero but for its first three members.
void rayl_task_begin(rayl_task *task);
void rayl_task_end(rayl_task *task);

// Calls `work` as this thread's part of the task. Without a task it only calls it.
void rayl_task_run(rayl_task *task, void (*work)(void *context), void *context);

// NULL in Rayl's own programs.
rayl_task *rayl_task_current(void);

void rayl_task_tell(rayl_task *task, const rayl_task_news *news);

// Gives the listener its turn, and abandons the current task if it is no longer running.
void rayl_task_yield(int omp_level);

// Leaves the innermost rayl_task_run of this thread. The other threads follow when they next yield.
_Noreturn void rayl_task_abandon(rayl_task_state reason);
