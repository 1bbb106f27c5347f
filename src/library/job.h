// SPDX-License-Identifier: GPL-3.0-or-later
// A case that is ready to solve. A program loads one (load.c), or has it built in, as Rayl's own
// solver does. Both then call the functions of rayl.h.
#pragma once

#include <stdatomic.h>

#include "base/warnings.h"
#include "case/problem.h"
#include "library/rayl.h"

typedef struct rayl_sweep_table rayl_sweep_table;

// What Rayl's solver adds to the work of a job. It owns its process, so it may print, catch signals
// and choose the threads, which the library must not do to any other caller.
typedef struct {
  void *context;
  // Around a run or a search for modes. The warnings come after a failure too.
  rayl_status (*before_solve)(void *context, rayl_problem *problem);
  void (*warn)(const rayl_warnings *warnings);
  // After a sweep, whether or not its files could be written.
  rayl_status (*show_sweep)(void *context, const rayl_sweep_table *table, bool stored);
} rayl_owner;

struct rayl_job {
  rayl_arena arena;
  atomic_int users; // the caller, and each outcome
  const rayl_case *definition;
  const char *log;
  const rayl_owner *owner; // NULL in another program
};

// It must outlive its outcomes, and is not freed.
static inline rayl_job rayl_built_in_job(const rayl_case *definition, const rayl_owner *owner) {
  return (rayl_job){.users = 1, .definition = definition, .log = "", .owner = owner};
}
