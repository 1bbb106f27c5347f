// SPDX-License-Identifier: GPL-3.0-or-later
// Gives the workers of a sweep their points, and takes their rows. Both calls are safe from any
// thread.
#pragma once

#include <stdbool.h>

// Positions on the study's path, or the numbers of its lines (line.h).
typedef struct {
  int first, count;
} rayl_batch;

// The findings of line i are saved like a row, as the point `count + i`.
typedef struct {
  rayl_batch (*take)(void *context);                       // empty once there is no more
  bool (*save)(void *context, int point, const char *row); // false asks the worker to stop
  void *context;
} rayl_work_queue;
