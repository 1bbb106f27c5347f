// SPDX-License-Identifier: GPL-3.0-or-later
// A request to a job, read and checked.
#pragma once

#include "library/job.h"
#include "options/options.h"
#include "studies/study.h"

typedef struct {
  rayl_arena *arena;
  const rayl_case *definition;
  rayl_options options;
  rayl_settings settings; // the case's, overridden by the options, and not yet completed
} rayl_invocation;

// Reads the request as the command line that it stands for. RAYL_INPUT if that is wrong, or if the
// case does not suit the command.
rayl_status rayl_invocation_read(rayl_arena *arena, const rayl_job *job, rayl_command command,
                                 const rayl_request *request, rayl_invocation *invocation);

// The problem with these settings and --set.
rayl_status rayl_invocation_bind(const rayl_invocation *invocation, rayl_problem *problem);

// The prepared study of --over and --set.
rayl_status rayl_invocation_study(const rayl_invocation *invocation, rayl_settings settings,
                                  rayl_study *study);
