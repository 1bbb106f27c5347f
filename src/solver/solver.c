// SPDX-License-Identifier: GPL-3.0-or-later
// From the command line to a command, and from its status to the exit code.
#include "solver/solver.h"

#include <signal.h>

#include "base/files.h"
#include "base/heap.h"
#include "base/progress.h"
#include "base/version.h"
#include "library/threads.h"
#include "linalg/blas.h"
#include "solver/commands.h"
#include "solver/reporter.h"
#include "studies/sweep/ranks.h"

typedef void initialiser(int argc, char **argv, char **environment);
__attribute__((section(".preinit_array"), used)) static initialiser *first =
    rayl_blas_before_loading;

#define FUNCTION(NAME, name, help) [RAYL_COMMAND_##NAME] = rayl_command_##name,
static rayl_status (*const commands[])(rayl_command_line *) = {RAYL_SOLVER_COMMANDS(FUNCTION)};

static rayl_status announce(rayl_status status) {
  fflush(stdout);
  if (status != RAYL_OK) fprintf(stderr, "rayl: %s\n", rayl_failure());
  return status;
}

static rayl_status carry_out(rayl_arena *arena, const rayl_case *definition,
                             const rayl_options *options) {
  rayl_command_line line = {
      arena, definition, options, {.options = options->forwarded + 1}, options->output};
  if (!line.output)
    line.output = rayl_arena_format(arena, "%s.out", rayl_without_lua(arena, definition->file));
  const char *const *reporter = NULL;
  if (options->report)
    RAYL_TRY(announce(rayl_reporter_find(arena, line.output, options->quiet, &reporter)));

  rayl_progress_enable(!options->quiet);
  const bool sweep = options->command == RAYL_COMMAND_SWEEP;
  const int chosen = rayl_options_override(options, definition->settings).threads;
  RAYL_TRY(announce(rayl_threads_share_solves(chosen && !sweep ? chosen : 1, options->quiet)));
  const rayl_status status = announce(commands[options->command](&line));
  if (reporter && rayl_rank() == 0 && (status == RAYL_OK || status == RAYL_UNRESOLVED))
    RAYL_TRY(rayl_reporter_run(reporter));
  return status;
}

int rayl_solver_main(const rayl_case *definition, int argc, char **argv) {
  // A closed pipe or a file size limit then fails a write, and gets a message.
  signal(SIGPIPE, SIG_IGN);
  signal(SIGXFSZ, SIG_IGN);

  rayl_heap_prepare();
  rayl_blas_choose_kernels();
  rayl_options_allow_any_order();
  RAYL_SCRATCH(arena);
  rayl_options options;
  rayl_status status =
      rayl_options_parse(&arena, RAYL_PROGRAM_SOLVER, argc, (const char *const *)argv, &options);
  if (status != RAYL_OK)
    announce(status);
  else if (options.help)
    rayl_options_help(stdout, RAYL_PROGRAM_SOLVER, options.command);
  else if (options.version)
    puts("rayl " RAYL_VERSION);
  else
    status = carry_out(&arena, definition, &options);

  if (fflush(stdout) != 0 || ferror(stdout))
    status = announce(rayl_fail(RAYL_SYSTEM, "cannot write to standard output."));
  return (int)status;
}
