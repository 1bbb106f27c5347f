// SPDX-License-Identifier: GPL-3.0-or-later
// Progress on standard error: a bar on a terminal after a second, and otherwise a line now and
// then. Calls are cheap, and safe from any thread.
#pragma once

#include <stdbool.h>

#include "base/status.h"

typedef struct {
  const char *label;
} rayl_progress;

// Bars are off until a program turns them on.
void rayl_progress_enable(bool wanted);

// Declares a bar that is erased when its scope ends. One that begins within the life of another,
// such as that of a solve within a sweep, stays silent.
#define RAYL_PROGRESS(name, label)                                                                 \
  __attribute__((cleanup(rayl_progress_end))) rayl_progress name = {label};                        \
  rayl_progress_begin(&name)

void rayl_progress_begin(const rayl_progress *progress);
void rayl_progress_end(const rayl_progress *progress);

// `fraction` runs from 0 to 1, and is negative if unknown. The text follows the bar.
RAYL_PRINTF(3, 4)
void rayl_progress_update(const rayl_progress *progress, double fraction, const char *format, ...);

// Says, once in a program's life, that its work will pass a minute if this much is still to come.
// An update with a fraction does so by itself.
void rayl_progress_expect(double seconds, const char *advice);

// The time worked so far. In a log, waiting for a busy machine does not count.
double rayl_progress_seconds(void);

// For long loops that know of no bar: keeps the current one alive. An interrupted task
// (task.h) is abandoned here, so the caller must hold no lock.
void rayl_progress_pulse(void);
