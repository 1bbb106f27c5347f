// SPDX-License-Identifier: GPL-3.0-or-later
#include "base/files.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

const char *rayl_without_lua(rayl_arena *arena, const char *path) {
  const char *const dot = strrchr(path, '.');
  if (!dot || strcmp(dot, ".lua") != 0) return path;
  return rayl_arena_format(arena, "%.*s", (int)(dot - path), path);
}

bool rayl_make_folders(const char *path) {
  if (mkdir(path, 0777) == 0 || errno == EEXIST) return true;
  if (errno != ENOENT || !*path) return false;
  RAYL_SCRATCH(scratch);
  char *const prefix = rayl_arena_format(&scratch, "%s/", path);
  for (char *slash = prefix; (slash = strchr(slash + 1, '/')); *slash = '/') {
    *slash = '\0';
    if (mkdir(prefix, 0777) != 0 && errno != EEXIST) return false;
  }
  return true;
}

bool rayl_write_all(int descriptor, const void *bytes, size_t size) {
  for (size_t done = 0; done < size;) {
    const ssize_t count = write(descriptor, (const char *)bytes + done, size - done);
    if (count < 0 && errno != EINTR) return false;
    if (count > 0) done += (size_t)count;
  }
  return true;
}

static char *read_regular(rayl_arena *arena, int file, size_t *size) {
  struct stat status;
  if (fstat(file, &status) != 0) return NULL;
  if (!S_ISREG(status.st_mode)) {
    errno = S_ISDIR(status.st_mode) ? EISDIR : EINVAL;
    return NULL;
  }
  char *const bytes = RAYL_NEW(arena, char, status.st_size + 1);
  ssize_t count = 0;
  for (*size = 0; (count = read(file, bytes + *size, (size_t)status.st_size - *size)) > 0;)
    *size += (size_t)count;
  return count < 0 ? NULL : bytes;
}

char *rayl_read_file(rayl_arena *arena, const char *path, size_t *size) {
  const int file = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
  if (file < 0) return NULL;
  char *const bytes = read_regular(arena, file, size);
  close(file);
  return bytes;
}

static void destroy_buffer(void *object) {
  rayl_buffer *const buffer = object;
  fclose(buffer->stream);
  free(buffer->bytes);
}

rayl_buffer *rayl_buffer_create(rayl_arena *arena) {
  rayl_buffer *const buffer = RAYL_NEW(arena, rayl_buffer, 1);
  buffer->stream = open_memstream(&buffer->bytes, &buffer->size);
  if (!buffer->stream) rayl_out_of_memory();
  rayl_arena_defer(arena, destroy_buffer, buffer);
  return buffer;
}

rayl_status rayl_buffer_finish(rayl_buffer *buffer) {
  if (fflush(buffer->stream) != 0 || ferror(buffer->stream))
    return rayl_fail(RAYL_SYSTEM, "out of memory while preparing a file.");
  return RAYL_OK;
}

const char *rayl_file_descriptor_path(rayl_arena *arena, int file) {
  return rayl_arena_format(arena, "/proc/self/fd/%d", file);
}
