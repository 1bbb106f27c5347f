// SPDX-License-Identifier: GPL-3.0-or-later
// Regions are made serial by their number of active levels. The number of threads stays, because
// arrays have been sized by it.
#include "base/team.h"

#include <fcntl.h>
#include <math.h>
#include <omp.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/heap.h"

static const double TRIAL_SECONDS = 0.005;
static const double REST_OVER_LOST = 5, LONGEST_REST_SECONDS = 3;
static const double CONTENDED = 0.4; // the part of the time in which some thread waits for a core
enum { SHARED_BYTES = 4 << 20 };

static struct {
  bool begun, resting;
  int contended; // trials in a row
  double since, until, waited, rest;
} team;

// The seconds for which this thread was ready and had no core. 0 if the system does not tell.
static double waited_by_thread(void) {
  char text[96] = "", *after_first = NULL;
  const int file = open("/proc/thread-self/schedstat", O_RDONLY | O_CLOEXEC);
  if (file < 0) return 0;
  const bool known = read(file, text, sizeof text - 1) > 0 && strtoull(text, &after_first, 10) > 0;
  close(file);
  return known ? 1e-9 * (double)strtoull(after_first, NULL, 10) : 0;
}

static double waited_by_team(void) {
  double sum = 0;
#pragma omp parallel reduction(+ : sum)
  sum += waited_by_thread();
  return sum;
}

static void begin_trial(double waited) {
  team.resting = false, team.waited = waited;
  team.since = omp_get_wtime(), team.until = team.since + TRIAL_SECONDS;
}

static void begin_rest(double lost) {
  omp_set_max_active_levels(0);
  team.rest = fmin(fmax(2 * team.rest, REST_OVER_LOST * lost), LONGEST_REST_SECONDS);
  team.resting = true, team.until = omp_get_wtime() + team.rest;
}

void rayl_team_review(void) {
  if (!team.begun || omp_get_level() > 0 || omp_get_wtime() < team.until) return;
  omp_set_max_active_levels(1);
  const double waited = waited_by_team();
  const double lost = waited - team.waited,
               window = fmax(omp_get_wtime() - team.since, TRIAL_SECONDS);
  if (!team.resting) team.contended = lost > CONTENDED * window ? team.contended + 1 : 0;
  if (team.contended == 0) team.rest /= 2;
  if (!team.resting && team.contended > 1) // once may be chance
    begin_rest(lost);
  else
    begin_trial(waited);
}

// The system clears each fresh page at its first touch, which takes a fifth of a large solve.
static void clear_together(void *block, size_t size) {
  if (size < SHARED_BYTES || omp_get_level() > 0) {
    memset(block, 0, size);
    return;
  }
#pragma omp parallel
  {
    const size_t thread = (size_t)omp_get_thread_num(), threads = (size_t)omp_get_num_threads();
    const size_t first = size * thread / threads;
    memset((char *)block + first, 0, size * (thread + 1) / threads - first);
  }
}

void rayl_team_begin(void) {
  rayl_heap_share(clear_together);
  team.begun = true;
  team.since = omp_get_wtime(), team.waited = waited_by_thread();
  rayl_team_review();
}
