// SPDX-License-Identifier: GPL-3.0-or-later
// What the generator may read: the case, and the files that the case names.
#pragma once

#include "cli/files.h"

typedef struct {
  const char *path; // of the case
  rayl_bytes texts; // stand in for files: a name and then its text, each ended by a zero byte
  int megabytes;    // the generator's memory, which limits the size of a file
} rayl_inputs;

typedef enum {
  RAYL_INPUT_FILE = 'f',   // its bytes
  RAYL_INPUT_DRAWING = 'd' // what rayl-drawing lists for it
} rayl_input_kind;

rayl_status rayl_inputs_read_case(rayl_arena *arena, const rayl_inputs *inputs, rayl_bytes *bytes);

// A relative name starts from the case's folder.
rayl_status rayl_inputs_read(rayl_arena *arena, const rayl_inputs *inputs, rayl_input_kind kind,
                             const char *name, rayl_bytes *bytes);
