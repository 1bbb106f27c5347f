// SPDX-License-Identifier: GPL-3.0-or-later
// The solver's commands. They are callers of the library, and add what only a program may do: they
// print, catch signals and choose threads. The caller prints a failure, and draws the report.
#pragma once

#include "library/invocation.h"

typedef struct {
  rayl_arena *arena;
  const rayl_case *definition;
  const rayl_options *options;
  rayl_request request; // the same options, for the library
  const char *output;   // the result folder
} rayl_command_line;

// RAYL_OK and RAYL_UNRESOLVED both say that the folder holds the new result, if the command has
// one.
#define RAYL_DECLARE(NAME, name, help) rayl_status rayl_command_##name(rayl_command_line *line);
RAYL_SOLVER_COMMANDS(RAYL_DECLARE)
#undef RAYL_DECLARE

// For a command that rayl.h has no function for.
static inline rayl_status rayl_command_invoke(const rayl_command_line *line,
                                              rayl_invocation *invocation) {
  const rayl_owner owner = {.context = NULL};
  const rayl_job job = rayl_built_in_job(line->definition, &owner);
  return rayl_invocation_read(line->arena, &job, line->options->command, &line->request,
                              invocation);
}
