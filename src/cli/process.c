// SPDX-License-Identifier: GPL-3.0-or-later
#include "cli/process.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/programs.h"

rayl_status rayl_process_sibling(rayl_arena *arena, const char *name, const char **path) {
  *path = rayl_program_beside(arena, name);
  if (*path) return RAYL_OK;
  return rayl_fail(
      RAYL_SYSTEM,
      "%s is missing beside rayl. Use `make install`, or a link to rayl rather than a copy", name);
}

rayl_status rayl_process_become(const char *const *command) {
  fflush(NULL);
  execvp(command[0], (char *const *)command);
  return rayl_fail(RAYL_SYSTEM, "cannot start %s: %s", command[0], strerror(errno));
}

static _Noreturn void be_child(const char *const *command, int output) {
  sigset_t none;
  sigemptyset(&none);
  sigprocmask(SIG_SETMASK, &none, NULL);
  prctl(PR_SET_PDEATHSIG, SIGTERM);
  dup2(output, STDOUT_FILENO);
  const rayl_status status = rayl_process_become(command);
  fprintf(stderr, "rayl: %s\n", rayl_failure());
  _exit((int)status);
}

rayl_status rayl_process_run(const char *const *command, int output, int *exit_code) {
  signal(SIGCHLD, SIG_DFL); // If the caller had it ignored, the exit code would be lost.
  fflush(NULL);
  const pid_t child = fork();
  if (child == 0) be_child(command, output);
  int ending = 0;
  if (child < 0 || waitpid(child, &ending, 0) < 0)
    return rayl_fail(RAYL_SYSTEM, "cannot run %s: %s", command[0], strerror(errno));
  if (WIFSIGNALED(ending))
    return rayl_fail(RAYL_SYSTEM, "%s was stopped: %s", command[0], strsignal(WTERMSIG(ending)));
  *exit_code = WEXITSTATUS(ending);
  return RAYL_OK;
}
