// SPDX-License-Identifier: GPL-3.0-or-later
#include "solver/reporter.h"

#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <sys/wait.h>

#include "base/programs.h"
#include "io/folder.h"
#include "io/format.h"

extern char **environ;

rayl_status rayl_reporter_find(rayl_arena *arena, const char *folder, bool quiet,
                               const char *const **command) {
  const char **word = RAYL_NEW(arena, const char *, 5);
  *command = word;
  const char *const own = rayl_program_beside(arena, "rayl-report");
  const char *const program = own ? own : rayl_program_on_path(arena, "rayl");
  if (!program)
    return rayl_fail(RAYL_SYSTEM,
                     "--report needs the rayl command, which is not on the PATH. "
                     "Leave it out, and run 'rayl report DIR' where Rayl is installed.");
  *word++ = program;
  if (!own) *word++ = "report";
  *word++ = folder[0] == '-' ? rayl_arena_format(arena, "./%s", folder) : folder;
  if (quiet) *word = "--quiet";
  return rayl_folder_check(folder, (const char *[]){RAYL_REPORT_FILE, NULL});
}

rayl_status rayl_reporter_run(const char *const *command) {
  signal(SIGCHLD, SIG_DFL); // If the caller had it ignored, the exit code would be lost.
  pid_t child = 0;
  int outcome = 0;
  if (posix_spawn(&child, command[0], NULL, NULL, (char *const *)command, environ) == 0 &&
      waitpid(child, &outcome, 0) == child && WIFEXITED(outcome) &&
      WEXITSTATUS(outcome) <= RAYL_INPUT)
    return (rayl_status)WEXITSTATUS(outcome);
  fprintf(stderr, "rayl: '%s' failed. The result is stored, without a report.\n", command[0]);
  return RAYL_SYSTEM;
}
