// SPDX-License-Identifier: GPL-3.0-or-later
// Each input is a letter for its kind, the digest of its bytes, its name and a zero byte. Another
// zero byte and the code follow. Contents are compared, never dates, which can stay as they were.
#include "cli/transcript.h"

#include <unistd.h>

#include "cli/cache.h"

static bool is_unchanged(const rayl_inputs *inputs, const char *record) {
  RAYL_SCRATCH(scratch);
  const char *const digest = record + 1, *const name = digest + RAYL_DIGEST_LENGTH;
  rayl_bytes bytes;
  if (rayl_inputs_read(&scratch, inputs, (rayl_input_kind)record[0], name, &bytes) != RAYL_OK)
    return false;
  const rayl_digest now = rayl_digest_of(name, bytes);
  return memcmp(now.hex, digest, RAYL_DIGEST_LENGTH) == 0;
}

rayl_bytes rayl_transcript_replay(rayl_arena *arena, const rayl_digest *key,
                                  const rayl_inputs *inputs) {
  const char *const cache = rayl_cache_folder(arena);
  rayl_bytes text = {0};
  const int entry = cache ? rayl_cache_open(arena, cache, key, RAYL_CACHED_TRANSCRIPT, &text) : -1;
  if (entry < 0) return (rayl_bytes){0};
  close(entry);
  const char *record = text.data;
  for (; *record; record += strlen(record) + 1)
    if (!is_unchanged(inputs, record)) return (rayl_bytes){0};
  return (rayl_bytes){record + 1, text.size - (size_t)(record + 1 - text.data)};
}

void rayl_transcript_note(rayl_transcript *transcript, rayl_input_kind kind, const char *name,
                          rayl_bytes bytes) {
  const rayl_digest digest = rayl_digest_of(name, bytes);
  fprintf(transcript->text->stream, "%c%s%s%c", kind, digest.hex, name, '\0');
}

void rayl_transcript_keep(rayl_transcript *transcript, rayl_bytes code) {
  RAYL_SCRATCH(scratch);
  rayl_buffer *const text = transcript->text;
  const char *const cache = transcript->spoiled ? NULL : rayl_cache_folder(&scratch);
  if (!cache) return;
  fputc('\0', text->stream);
  fwrite(code.data, 1, code.size, text->stream);
  if (rayl_buffer_finish(text) == RAYL_OK)
    (void)rayl_cache_store(cache, &transcript->key, RAYL_CACHED_TRANSCRIPT,
                           (rayl_bytes){text->bytes, text->size});
}
