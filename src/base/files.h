// SPDX-License-Identifier: GPL-3.0-or-later
// Small helpers for files. False or NULL leaves errno set.
#pragma once

#include <stdbool.h>
#include <stdio.h>

#include "base/arena.h"

// The path less its ending .lua, if it has that.
const char *rayl_without_lua(rayl_arena *arena, const char *path);

// Creates a folder and any missing above it.
bool rayl_make_folders(const char *path);

bool rayl_write_all(int descriptor, const void *bytes, size_t size);

// The whole of a regular file, followed by a zero byte.
char *rayl_read_file(rayl_arena *arena, const char *path, size_t *size);

// A name for an open file, which holds even if the file is removed, and after exec.
const char *rayl_file_descriptor_path(rayl_arena *arena, int file);

// A stream into memory.
typedef struct {
  FILE *stream;
  char *bytes; // these two hold after rayl_buffer_finish, until the next write
  size_t size;
} rayl_buffer;

rayl_buffer *rayl_buffer_create(rayl_arena *arena);
rayl_status rayl_buffer_finish(rayl_buffer *buffer);
