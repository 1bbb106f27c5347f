// SPDX-License-Identifier: GPL-3.0-or-later
#include "cli/files.h"

#include <errno.h>
#include <ftw.h>
#include <libgen.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

rayl_bytes rayl_file_load(rayl_arena *arena, const char *path) {
  rayl_bytes bytes = {0};
  bytes.data = rayl_read_file(arena, path, &bytes.size);
  return bytes;
}

static mode_t current_umask(void) {
  const mode_t mask = umask(0);
  umask(mask);
  return mask;
}

rayl_status rayl_file_save(const char *path, rayl_bytes bytes) {
  RAYL_SCRATCH(scratch);
  const char *folder = dirname(rayl_arena_format(&scratch, "%s", path));
  char *draft = rayl_arena_format(&scratch, "%s.XXXXXX", path);
  const int file = rayl_make_folders(folder) ? mkstemp(draft) : -1;
  if (file < 0) return rayl_fail(RAYL_SYSTEM, "cannot write %s: %s", path, strerror(errno));
  fchmod(file, 0666 & ~current_umask());
  const bool written = rayl_write_all(file, bytes.data, bytes.size);
  if (close(file) == 0 && written && rename(draft, path) == 0) return RAYL_OK;
  const int cause = errno;
  unlink(draft);
  return rayl_fail(RAYL_SYSTEM, "cannot write %s: %s", path, strerror(cause));
}

static int remove_entry(const char *path, const struct stat *facts, int kind, struct FTW *place) {
  (void)facts, (void)kind, (void)place;
  remove(path);
  return 0;
}

void rayl_file_remove_tree(const char *path) {
  nftw(path, remove_entry, 8, FTW_DEPTH | FTW_PHYS | FTW_MOUNT);
}
