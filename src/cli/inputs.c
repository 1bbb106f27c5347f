// SPDX-License-Identifier: GPL-3.0-or-later
#include "cli/inputs.h"

#include <errno.h>
#include <sys/stat.h>

#include "cli/drawing.h"

static bool find_stand_in(rayl_bytes texts, const char *wanted, rayl_bytes *bytes) {
  for (size_t at = 0; at < texts.size;) {
    const char *const name = texts.data + at;
    at += strlen(name) + 1;
    if (at >= texts.size) break;
    *bytes = rayl_bytes_of(texts.data + at);
    if (strcmp(name, wanted) == 0) return true;
    at += bytes->size + 1;
  }
  return false;
}

static rayl_status read_file(rayl_arena *arena, const char *path, int megabytes,
                             rayl_bytes *bytes) {
  struct stat facts = {0};
  if (stat(path, &facts) == 0 && !S_ISREG(facts.st_mode))
    return rayl_fail(RAYL_INPUT, "cannot read %s: it is %s", path,
                     S_ISDIR(facts.st_mode) ? "a folder" : "not a regular file");
  // Decoding takes several copies.
  if (facts.st_size > (off_t)megabytes * (1 << 20) / 4)
    return rayl_fail(RAYL_INPUT,
                     "cannot read %s: it is larger than %d MB. Check the name, or raise "
                     "--max-case-memory to more than four times its size",
                     path, megabytes / 4);
  *bytes = rayl_file_load(arena, path);
  if (!bytes->data) return rayl_fail(RAYL_INPUT, "cannot read %s: %s", path, strerror(errno));
  return RAYL_OK;
}

rayl_status rayl_inputs_read_case(rayl_arena *arena, const rayl_inputs *inputs, rayl_bytes *bytes) {
  if (find_stand_in(inputs->texts, inputs->path, bytes)) return RAYL_OK;
  return read_file(arena, inputs->path, inputs->megabytes, bytes);
}

rayl_status rayl_inputs_read(rayl_arena *arena, const rayl_inputs *inputs, rayl_input_kind kind,
                             const char *name, rayl_bytes *bytes) {
  if (find_stand_in(inputs->texts, name, bytes)) return RAYL_OK;
  const char *const slash = strrchr(inputs->path, '/');
  const int folder = slash && name[0] != '/' ? (int)(slash + 1 - inputs->path) : 0;
  const char *const path = rayl_arena_format(arena, "%.*s%s", folder, inputs->path, name);
  return kind == RAYL_INPUT_DRAWING ? rayl_drawing_list(arena, path, bytes)
                                    : read_file(arena, path, inputs->megabytes, bytes);
}
