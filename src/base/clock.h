// SPDX-License-Identifier: GPL-3.0-or-later
// A clock's reading in seconds.
#pragma once

#include <time.h>

static inline double rayl_seconds(clockid_t clock) {
  struct timespec time;
  clock_gettime(clock, &time);
  return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}
