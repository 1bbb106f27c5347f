// SPDX-License-Identifier: GPL-3.0-or-later
#include "solver/checkpoints.h"

#include <omp.h>
#include <signal.h>
#include <unistd.h>

#include "io/checkpoint.h"

static const double USUAL_SECONDS = 60;
static const int SIGNALS[] = {SIGINT, SIGTERM};
enum { SIGNAL_COUNT = sizeof SIGNALS / sizeof *SIGNALS };

struct rayl_checkpoints {
  rayl_checkpointer checkpointer;
  rayl_saved_state resumed;
  const rayl_problem *problem;
  const char *folder;
  double interval, due;
  bool warned, stopped;
  struct sigaction before[SIGNAL_COUNT];
};

static volatile sig_atomic_t received;

static void receive(int number) { received = number; }

// A signal that the caller had ignored stays so, and a second one ends the program at once.
static void catch_signals(rayl_checkpoints *self) {
  struct sigaction action = {.sa_handler = receive, .sa_flags = (int)(SA_RESTART | SA_RESETHAND)};
  sigemptyset(&action.sa_mask);
  for (int i = 0; i < SIGNAL_COUNT; i++) {
    sigaction(SIGNALS[i], NULL, &self->before[i]);
    if (self->before[i].sa_handler != SIG_IGN) sigaction(SIGNALS[i], &action, NULL);
  }
}

static bool must_stop(void *context) {
  (void)context;
  return received != 0;
}

static bool is_due(void *context) { return omp_get_wtime() >= ((rayl_checkpoints *)context)->due; }

// A full disk is no reason to give up a run that may still finish.
static rayl_status save(void *context, const rayl_saved_state *state) {
  rayl_checkpoints *const self = context;
  const rayl_status status = rayl_checkpoint_write(self->folder, self->problem, state);
  self->checkpointer.owns_file |= status == RAYL_OK;
  self->due = omp_get_wtime() + self->interval;
  if (received) {
    self->stopped = true;
    if (status != RAYL_OK) return rayl_fail(status, "stopped, and %s", rayl_failure());
    return rayl_fail(RAYL_SYSTEM, "stopped and saved in '%s'. Add --resume to the command to go on",
                     self->checkpointer.path);
  }
  if (status != RAYL_OK && !self->warned)
    fprintf(stderr, "rayl: warning: going on without a new checkpoint: %s\n", rayl_failure());
  self->warned |= status != RAYL_OK;
  return RAYL_OK;
}

static rayl_status look_for_checkpoint(const rayl_command_line *line, rayl_checkpoints *self) {
  const char *const path = self->checkpointer.path;
  const bool resume = line->options->resume;
  if (access(path, F_OK) != 0) {
    if (resume) fprintf(stderr, "rayl: warning: there is no '%s', so the run starts anew\n", path);
    return RAYL_OK;
  }
  const rayl_status status = rayl_checkpoint_read(line->arena, path, self->problem, &self->resumed);
  self->checkpointer.owns_file = status == RAYL_OK;
  if (resume) {
    RAYL_TRY(status);
    self->checkpointer.resumed = &self->resumed;
    return rayl_checkpoint_adopt(self->folder);
  }
  RAYL_TRY(rayl_folder_check(self->folder, (const char *const[]){RAYL_CHECKPOINT_FILE, NULL}));
  fprintf(stderr, "rayl: warning: without --resume the run starts anew, and may replace '%s'\n",
          path);
  return RAYL_OK;
}

rayl_status rayl_checkpoints_begin(const rayl_command_line *line, rayl_problem *problem,
                                   rayl_checkpoints **checkpoints) {
  if (problem->settings.model != RAYL_MODEL_TIME_DOMAIN) return RAYL_OK;
  const double chosen = line->options->checkpoint_seconds;
  const char *const path = rayl_arena_format(line->arena, "%s/" RAYL_CHECKPOINT_FILE, line->output);
  rayl_checkpoints *const self = RAYL_NEW(line->arena, rayl_checkpoints, 1);
  *self = (rayl_checkpoints){.checkpointer = {.path = path,
                                              .context = self,
                                              .must_stop = must_stop,
                                              .is_due = is_due,
                                              .save = save},
                             .problem = problem,
                             .folder = line->output,
                             .interval = chosen > 0 ? chosen : USUAL_SECONDS};
  self->due = omp_get_wtime() + self->interval;
  RAYL_TRY(look_for_checkpoint(line, self));
  problem->checkpointer = &self->checkpointer;
  catch_signals(self);
  *checkpoints = self;
  return RAYL_OK;
}

// A shell ends a loop of commands only if the command died of the signal.
void rayl_checkpoints_end(const rayl_checkpoints *self) {
  if (!self) return;
  for (int i = 0; i < SIGNAL_COUNT; i++) sigaction(SIGNALS[i], &self->before[i], NULL);
  if (!self->stopped) return;
  fprintf(stderr, "rayl: %s\n", rayl_failure());
  raise(received);
}
