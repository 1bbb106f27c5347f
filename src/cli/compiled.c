// SPDX-License-Identifier: GPL-3.0-or-later
#define _GNU_SOURCE // memfd_create, ST_NOEXEC
#include "cli/compiled.h"

#include <errno.h>
#include <stdio.h>
#include <sys/mman.h>
#include <sys/statvfs.h>

#include "cli/cache.h"
#include "cli/toolchain.h"

static rayl_status hold_in_memory(rayl_arena *arena, rayl_bytes library, const char **path) {
  const int file = memfd_create("case.so", 0);
  if (file < 0 || !library.data || !rayl_write_all(file, library.data, library.size))
    return rayl_fail(RAYL_SYSTEM, "cannot hold the compiled case in memory: %s", strerror(errno));
  *path = rayl_file_descriptor_path(arena, file);
  return RAYL_OK;
}

// The file itself lets profilers and debuggers name the kernels, but some homes forbid running it.
static rayl_status use_entry(rayl_arena *arena, int entry, rayl_bytes library, const char **path) {
  *path = rayl_file_descriptor_path(arena, entry);
  struct statvfs mount;
  if (fstatvfs(entry, &mount) == 0 && !(mount.f_flag & ST_NOEXEC)) return RAYL_OK;
  return hold_in_memory(arena, library, path);
}

rayl_status rayl_compiled_provide(rayl_arena *arena, rayl_bytes code, const char *runtime,
                                  bool quiet, const char **path) {
  rayl_toolchain toolchain = {0};
  RAYL_TRY(rayl_toolchain_find(arena, runtime, &toolchain));
  const rayl_digest key = rayl_digest_of(toolchain.identity, code);
  const char *cache = rayl_cache_folder(arena);
  rayl_bytes library = {0};
  const int entry = cache ? rayl_cache_open(arena, cache, &key, RAYL_CACHED_LIBRARY, &library) : -1;
  if (entry >= 0) return use_entry(arena, entry, library, path);

  RAYL_TRY(rayl_toolchain_compile(arena, &toolchain, cache, code, &library));
  const rayl_status kept =
      cache ? rayl_cache_store(cache, &key, RAYL_CACHED_LIBRARY, library)
            : rayl_fail(RAYL_SYSTEM, "XDG_CACHE_HOME or HOME must name a folder of your own");
  if (kept != RAYL_OK && !quiet)
    fprintf(stderr, "note: the compiled case is not cached: %s\n", rayl_failure());
  return hold_in_memory(arena, library, path);
}
