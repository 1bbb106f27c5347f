// SPDX-License-Identifier: GPL-3.0-or-later
// Gives the workers of a sweep their points, and takes their rows. Both calls are safe from any
// thread.
#pragma once

#include <stdbool.h>

// Positions on the study's path.
typedef struct {
  int first, count;
} rayl_batch;

typedef struct {
  rayl_batch (*take)(void *context);                       // empty once there is no more
  bool (*save)(void *context, int point, const char *row); // false asks the worker to stop
  void *context;
} rayl_work_queue;
