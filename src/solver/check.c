// SPDX-License-Identifier: GPL-3.0-or-later
// The command `check`.
#include "models/check.h"

#include "base/files.h"
#include "solver/commands.h"
#include "solver/print.h"

rayl_status rayl_command_check(rayl_command_line *line) {
  rayl_invocation invocation;
  rayl_problem problem;
  RAYL_TRY(rayl_command_invoke(line, &invocation));
  RAYL_TRY(rayl_invocation_bind(&invocation, &problem));
  FILE *const out = line->options->quiet ? rayl_buffer_create(line->arena)->stream : stdout;
  rayl_warnings warnings = {0};
  const rayl_status status = rayl_check(&problem, out, &warnings);
  rayl_options_warn_unused(line->options, &problem.settings, &warnings);
  rayl_print_warnings(&warnings);
  return status;
}
