// SPDX-License-Identifier: GPL-3.0-or-later
// How long work is saved and taken up again, without the model knowing of files or signals.
#pragma once

#include <stdbool.h>

#include "base/status.h"

typedef struct {
  const char *name;
  int count;
  const double *values;
} rayl_saved_array;

// All that a model needs to go on as if it had never stopped.
typedef struct {
  int count;
  const rayl_saved_array *arrays;
} rayl_saved_state;

typedef struct {
  const rayl_saved_state *resumed; // NULL for a fresh start
  const char *path;                // of the saved state, for messages
  bool owns_file;                  // that file is of this run, and goes when the result is saved
  void *context;
  bool (*must_stop)(void *context);
  bool (*is_due)(void *context);
  // A failure ends the work. It always follows once `must_stop` has said so.
  rayl_status (*save)(void *context, const rayl_saved_state *state);
} rayl_checkpointer;
