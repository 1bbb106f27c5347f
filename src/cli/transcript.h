// SPDX-License-Identifier: GPL-3.0-or-later
// What one run of the generator read, and the code that it made. The generator is deterministic, so
// while all of that reads the same, the transcript in the cache stands in for it.
#pragma once

#include "cli/digest.h"
#include "cli/inputs.h"

typedef struct {
  rayl_digest key; // of all that is known before the generator starts
  rayl_buffer *text;
  bool spoiled; // the run did what a transcript cannot repeat: it printed, or a read failed
} rayl_transcript;

// The code of an earlier run with this key, if its inputs are unchanged. Otherwise `data` is NULL.
rayl_bytes rayl_transcript_replay(rayl_arena *arena, const rayl_digest *key,
                                  const rayl_inputs *inputs);

void rayl_transcript_note(rayl_transcript *transcript, rayl_input_kind kind, const char *name,
                          rayl_bytes bytes);

// Puts it into the cache, if it can.
void rayl_transcript_keep(rayl_transcript *transcript, rayl_bytes code);
