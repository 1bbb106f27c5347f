// SPDX-License-Identifier: GPL-3.0-or-later
// An entry is one file, named by its key: the contents, and after them a digest of the key and the
// contents, which the loader of a library ignores. It arrives by rename and is used through an open
// descriptor, so runs need no lock, even while one of them drops the entry.
#include "cli/cache.h"

#include <dirent.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

enum { CAPACITY_BYTES = 64 << 20, BLOCK_BYTES = 4096, USE_RECORDED_TO_SECONDS = 3600 };

const char *rayl_cache_folder(rayl_arena *arena) {
  const char *base = getenv("XDG_CACHE_HOME"), *home = getenv("HOME"), *folder = NULL;
  if (base && base[0] == '/')
    folder = rayl_arena_format(arena, "%s/rayl/", base);
  else if (home && home[0] == '/')
    folder = rayl_arena_format(arena, "%s/.cache/rayl/", home);
  else
    return NULL;

  const mode_t mask = umask(077);
  rayl_make_folders(folder);
  umask(mask);
  struct stat facts;
  if (stat(folder, &facts) != 0 || facts.st_uid != geteuid()) return NULL;
  if ((facts.st_mode & 077) && chmod(folder, facts.st_mode & 0700) != 0) return NULL;
  return folder;
}

static const char *entry_path(rayl_arena *arena, const char *folder, const rayl_digest *key,
                              rayl_cached kind) {
  return rayl_arena_format(arena, "%s%s.%s", folder, key->hex,
                           kind == RAYL_CACHED_LIBRARY ? "so" : "transcript");
}

static bool read_intact(rayl_arena *arena, int file, const struct stat *facts,
                        const rayl_digest *key, rayl_bytes *contents) {
  if (facts->st_uid != geteuid() || facts->st_size > CAPACITY_BYTES) return false;
  *contents = rayl_file_load(arena, rayl_file_descriptor_path(arena, file));
  if (!contents->data || contents->size <= RAYL_DIGEST_LENGTH) return false;
  contents->size -= RAYL_DIGEST_LENGTH;
  const rayl_digest seal = rayl_digest_of(key->hex, *contents);
  return strcmp(seal.hex, contents->data + contents->size) == 0;
}

int rayl_cache_open(rayl_arena *arena, const char *folder, const rayl_digest *key, rayl_cached kind,
                    rayl_bytes *contents) {
  const int file = open(entry_path(arena, folder, key, kind), O_RDONLY | O_NONBLOCK | O_NOFOLLOW);
  if (file < 0) return -1;
  struct stat facts;
  if (fstat(file, &facts) != 0 || !read_intact(arena, file, &facts, key, contents)) {
    close(file);
    return -1;
  }
  if (time(NULL) - facts.st_mtime > USE_RECORDED_TO_SECONDS) futimens(file, NULL);
  return file;
}

typedef struct {
  const char *path;
  time_t used;
  off_t size;
} entry;

static int newest_first(const void *a, const void *b) {
  const time_t first = ((const entry *)a)->used, second = ((const entry *)b)->used;
  return (first < second) - (first > second);
}

// Entries, and the drafts that killed runs left of them.
static int starts_with_key(const struct dirent *file) {
  return strspn(file->d_name, "0123456789abcdef") == RAYL_DIGEST_LENGTH;
}

static void shrink_to(const char *folder, off_t room) {
  RAYL_SCRATCH(scratch);
  struct dirent **files = NULL;
  const int count = scandir(folder, &files, starts_with_key, NULL);
  if (count < 0) return;
  entry *entries = RAYL_NEW(&scratch, entry, count + 1);
  for (int i = 0; i < count; i++) {
    const char *path = rayl_arena_format(&scratch, "%s%s", folder, files[i]->d_name);
    struct stat facts = {0};
    lstat(path, &facts);
    entries[i] = (entry){path, facts.st_mtime, facts.st_size + BLOCK_BYTES};
    free(files[i]);
  }
  free(files);
  qsort(entries, (size_t)count, sizeof *entries, newest_first);
  for (int i = 0; i < count; i++) {
    room -= entries[i].size;
    if (room < 0) unlink(entries[i].path);
  }
}

rayl_status rayl_cache_store(const char *folder, const rayl_digest *key, rayl_cached kind,
                             rayl_bytes contents) {
  RAYL_SCRATCH(scratch);
  const size_t size = contents.size + RAYL_DIGEST_LENGTH;
  if (size > CAPACITY_BYTES) return rayl_fail(RAYL_SYSTEM, "it is larger than the cache");
  char *data = RAYL_NEW(&scratch, char, size);
  const rayl_digest seal = rayl_digest_of(key->hex, contents);
  memcpy(data, contents.data, contents.size);
  memcpy(data + contents.size, seal.hex, RAYL_DIGEST_LENGTH);

  shrink_to(folder, CAPACITY_BYTES - (off_t)size);
  const char *path = entry_path(&scratch, folder, key, kind);
  struct stat facts;
  if (lstat(path, &facts) == 0 && S_ISDIR(facts.st_mode)) rayl_file_remove_tree(path);
  return rayl_file_save(path, (rayl_bytes){data, size});
}
