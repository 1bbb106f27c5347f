// SPDX-License-Identifier: GPL-3.0-or-later
// The solver's commands, one a file. The caller prints a command's failure, and draws the report.
#pragma once

#include "io/resonances.h"
#include "models/common/solution.h"
#include "solver/options.h"

typedef struct {
  rayl_arena *arena;
  const rayl_options *options;
  const rayl_case *definition;
  rayl_settings settings; // the case's, overridden by the options, and not yet completed
  const char *output;     // the result folder
} rayl_invocation;

// RAYL_OK and RAYL_UNRESOLVED both say that the folder holds the new result, if the command has
// one.
#define RAYL_DECLARE(NAME, name, help)                                                             \
  rayl_status rayl_command_##name(const rayl_invocation *invocation);
RAYL_SOLVER_COMMANDS(RAYL_DECLARE)
#undef RAYL_DECLARE

// RAYL_INPUT if the case does not suit the command.
rayl_status rayl_invocation_create(rayl_arena *arena, const rayl_case *definition,
                                   const rayl_options *options, rayl_invocation *invocation);

// Before the work of `run` and of `modes`: fails as writing their files would.
rayl_status rayl_invocation_check_folder(const rayl_invocation *invocation);

// The work of `run` and of `modes`, which the library shares. They neither print nor write. RAYL_OK
// says that there is a result, resolved or not. Its warnings hold after any failure.
rayl_status rayl_invocation_run(const rayl_invocation *invocation, rayl_problem *problem,
                                rayl_solution *solution, rayl_result *result);
rayl_status rayl_invocation_modes(const rayl_invocation *invocation, rayl_problem *problem,
                                  rayl_resonances *found);

// The problem with the command line's settings and --set.
static inline rayl_status rayl_invocation_bind(const rayl_invocation *invocation,
                                               rayl_problem *problem) {
  const rayl_options *const options = invocation->options;
  return rayl_problem_bind(invocation->arena, invocation->definition, invocation->settings,
                           options->assignment_count, options->assignments, problem);
}
