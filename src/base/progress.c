// SPDX-License-Identifier: GPL-3.0-or-later
#include "base/progress.h"

#include <math.h>
#include <omp.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "base/clock.h"
#include "base/task.h"
#include "base/team.h"

static const double FIRST_SECONDS = 1, REDRAW_SECONDS = 0.1;
static const double FIRST_LINE_SECONDS = 5, MOST_LINE_SECONDS = 60;
static const double LONG_SECONDS = 60, FORECAST_SECONDS = 3;

static enum { SILENT, TERMINAL, LOG } medium;
static _Atomic(const rayl_progress *) owner;

// Under the lock of stderr.
static double enabled_at, enabled_cpu, began, next_output, last_fraction;
static char last_detail[128];
static bool drawn, forecast;

double rayl_progress_seconds(void) {
  const double wall = rayl_seconds(CLOCK_MONOTONIC) - enabled_at;
  return medium == LOG ? fmin(wall, rayl_seconds(CLOCK_PROCESS_CPUTIME_ID) - enabled_cpu) : wall;
}

void rayl_progress_enable(bool wanted) {
  const char *const name = getenv("TERM");
  const bool terminal = isatty(STDERR_FILENO) && !(name && strcmp(name, "dumb") == 0);
  medium = !wanted ? SILENT : terminal ? TERMINAL : LOG;
  enabled_at = rayl_seconds(CLOCK_MONOTONIC), enabled_cpu = rayl_seconds(CLOCK_PROCESS_CPUTIME_ID);
  next_output = terminal ? FIRST_SECONDS : FIRST_LINE_SECONDS;
}

void rayl_progress_begin(const rayl_progress *progress) {
  const rayl_progress *nobody = NULL;
  rayl_task *const task = rayl_task_current();
  if (task && !task->bar) task->bar = progress;
  if (medium == SILENT) return;
  flockfile(stderr);
  if (atomic_compare_exchange_strong(&owner, &nobody, progress)) {
    began = rayl_progress_seconds();
    last_fraction = -1, last_detail[0] = '\0';
  }
  funlockfile(stderr);
}

static void erase(void) {
  if (drawn) fputs("\r\033[K", stderr);
  drawn = false;
}

void rayl_progress_end(const rayl_progress *progress) {
  rayl_task *const task = rayl_task_current();
  if (task && task->bar == progress) task->bar = NULL;
  if (owner != progress) return;
  flockfile(stderr);
  erase();
  owner = NULL;
  funlockfile(stderr);
}

static void draw(const char *label, double now) {
  static const char full[] = "########################";
  const int width = (int)strlen(full);
  const double fraction = fmin(last_fraction, 1);
  char line[256];
  if (fraction >= 0)
    snprintf(line, sizeof line, "%s [%-*.*s] %3.0f%%  %s", label, width, (int)(fraction * width),
             full, 100 * fraction, last_detail);
  else
    snprintf(line, sizeof line, "%s  %s  %.0f s", label, last_detail, now);
  struct winsize window = {0};
  ioctl(STDERR_FILENO, TIOCGWINSZ, &window);
  fprintf(stderr, "\r%.*s\033[K", (window.ws_col ? window.ws_col : 80) - 1, line);
  drawn = true;
  next_output = now + REDRAW_SECONDS;
}

static void log_line(const char *label, double now) {
  fprintf(stderr, "rayl: after %.0f s: %s", now, label);
  if (last_fraction >= 0) fprintf(stderr, ", %.0f %%", 100 * fmin(last_fraction, 1));
  fprintf(stderr, "%s%s\n", *last_detail ? ", " : "", last_detail);
  next_output = now + fmin(now, MOST_LINE_SECONDS);
}

static void show(void) {
  if (!owner) return;
  flockfile(stderr);
  const rayl_progress *const progress = owner;
  const double now = rayl_progress_seconds();
  if (progress && now >= next_output) (medium == TERMINAL ? draw : log_line)(progress->label, now);
  funlockfile(stderr);
}

void rayl_progress_pulse(void) {
  rayl_task_yield(omp_get_level());
  rayl_team_review();
  show();
}

void rayl_progress_expect(double seconds, const char *advice) {
  if (medium == SILENT) return;
  flockfile(stderr);
  const double total = rayl_progress_seconds() + seconds;
  if (!forecast && total > LONG_SECONDS) {
    forecast = true;
    erase();
    fprintf(stderr, "rayl: this may take %.0f min or more.%s%s\n", floor(total / 60),
            *advice ? " " : "", advice);
  }
  funlockfile(stderr);
}

void rayl_progress_update(const rayl_progress *progress, double fraction, const char *format, ...) {
  rayl_task *const task = rayl_task_current();
  if (progress != (task ? task->bar : owner)) return;
  rayl_task_news news = {.label = progress->label, .fraction = fraction};
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(news.detail, sizeof news.detail, format, arguments);
  va_end(arguments);
  if (task) {
    rayl_task_tell(task, &news);
    return;
  }
  flockfile(stderr);
  memcpy(last_detail, news.detail, sizeof last_detail);
  last_fraction = fraction;
  const double taken = rayl_progress_seconds() - began;
  funlockfile(stderr);
  if (fraction > 0 && taken > FORECAST_SECONDS)
    rayl_progress_expect(taken * (1 / fraction - 1), "");
  show();
}
