// SPDX-License-Identifier: GPL-3.0-or-later
#include "base/programs.h"

#include <libgen.h>
#include <limits.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

static const char *if_program(const char *path) {
  struct stat facts;
  return stat(path, &facts) == 0 && S_ISREG(facts.st_mode) && access(path, X_OK) == 0 ? path : NULL;
}

const char *rayl_program_beside(rayl_arena *arena, const char *name) {
  char self[PATH_MAX] = {0};
  if (readlink("/proc/self/exe", self, sizeof self - 1) <= 0) return NULL;
  return if_program(rayl_arena_format(arena, "%s/%s", dirname(self), name));
}

const char *rayl_program_on_path(rayl_arena *arena, const char *name) {
  if (strchr(name, '/')) return if_program(name);
  const char *const folders = getenv("PATH");
  for (const char *folder = folders && *folders ? folders : "/bin:/usr/bin";; folder++) {
    const int length = (int)strcspn(folder, ":");
    const char *const path =
        rayl_arena_format(arena, "%.*s%s%s", length, folder, length ? "/" : "", name);
    if (if_program(path)) return path;
    folder += length;
    if (!*folder) return NULL;
  }
}
