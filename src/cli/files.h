// SPDX-License-Identifier: GPL-3.0-or-later
// Whole files in and out of memory, for the rayl command.
#pragma once

#include "base/files.h"

typedef struct {
  const char *data;
  size_t size;
} rayl_bytes;

static inline rayl_bytes rayl_bytes_of(const char *text) {
  return (rayl_bytes){text, strlen(text)};
}

// `data` is NULL on failure. Otherwise a zero follows the bytes.
rayl_bytes rayl_file_load(rayl_arena *arena, const char *path);

// Replaces the file in one step, so that readers see the old one or the new one. Makes its folders.
rayl_status rayl_file_save(const char *path, rayl_bytes bytes);

// Removes a file, or a folder with all that it holds. Follows no link.
void rayl_file_remove_tree(const char *path);
