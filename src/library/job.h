// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <stdatomic.h>

#include "library/rayl.h"
#include "solver/commands.h"

struct rayl_job {
  rayl_arena arena;
  atomic_int users; // the caller, and each outcome
  const rayl_case *definition;
  const char *log;
};

// Has the job live as long as the arena.
void rayl_job_keep(rayl_arena *arena, rayl_job *job);

// A request as the command line that it stands for.
rayl_status rayl_job_invoke(rayl_arena *arena, const rayl_job *job, rayl_command command,
                            const rayl_request *request, rayl_invocation *invocation);
