// SPDX-License-Identifier: GPL-3.0-or-later
// A line of the list is: role, CRC-32, size, name. With zlib's CRC-32, which has no vector code,
// the checksums would take as long as writing the files.
#include "io/manifest.h"

#include <fcntl.h>
#include <libdeflate.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

// A list from elsewhere must not name anything outside the folder.
static bool stays_inside(const char *name) {
  return name[0] && name[0] != '/' && name[0] != '.' && strchr(name, '/') == strrchr(name, '/') &&
         !strchr(name, '+');
}

rayl_manifest_entry *rayl_manifest_read(rayl_arena *arena, int folder) {
  const int descriptor = openat(folder, RAYL_MANIFEST, O_RDONLY | O_CLOEXEC);
  FILE *const file = descriptor < 0 ? NULL : fdopen(descriptor, "r");
  if (!file) return NULL;
  rayl_manifest_entry *list = NULL;
  for (char line[256]; fgets(line, sizeof line, file);) {
    line[strcspn(line, "\r\n")] = '\0';
    if (!line[0]) continue;
    char *rest = line + 1;
    const unsigned long checksum = strtoul(rest, &rest, 16);
    const size_t size = strtoul(rest, &rest, 10);
    if (*rest != ' ' || !stays_inside(rest + 1)) continue;
    rayl_manifest_entry *const entry = RAYL_NEW(arena, rayl_manifest_entry, 1);
    *entry = (rayl_manifest_entry){list, rayl_arena_format(arena, "%s", rest + 1),
                                   (rayl_file_role)line[0], size, checksum};
    list = entry;
  }
  fclose(file);
  return list;
}

const char *rayl_manifest_text(rayl_arena *arena, const rayl_manifest_entry *list) {
  const char *text = "";
  for (const rayl_manifest_entry *entry = list; entry; entry = entry->next)
    text = rayl_arena_format(arena, "%c %08lx %zu %s\n%s", entry->role, entry->checksum,
                             entry->size, entry->name, text);
  return text;
}

void rayl_manifest_add(rayl_arena *arena, rayl_manifest_entry **list, const char *name,
                       rayl_file_role role, const void *bytes, size_t size) {
  rayl_manifest_entry *const entry = RAYL_NEW(arena, rayl_manifest_entry, 1);
  *entry = (rayl_manifest_entry){*list, rayl_arena_format(arena, "%s", name), role, size,
                                 libdeflate_crc32(0, bytes, size)};
  *list = entry;
}

void rayl_manifest_extend(rayl_manifest_entry *entry, const void *bytes, size_t size) {
  entry->size += size;
  entry->checksum = libdeflate_crc32((uint32_t)entry->checksum, bytes, size);
}

const rayl_manifest_entry *rayl_manifest_find(const rayl_manifest_entry *list, const char *name) {
  while (list && strcmp(list->name, name) != 0) list = list->next;
  return list;
}

static bool starts_as_listed(const rayl_manifest_entry *entry, int file) {
  unsigned char block[1 << 16];
  uint32_t checksum = 0;
  for (size_t left = entry->size; left > 0;) {
    const ssize_t count = read(file, block, left < sizeof block ? left : sizeof block);
    if (count <= 0) return false;
    checksum = libdeflate_crc32(checksum, block, (size_t)count);
    left -= (size_t)count;
  }
  return checksum == entry->checksum;
}

bool rayl_manifest_matches(const rayl_manifest_entry *entry, int folder) {
  const int file = openat(folder, entry->name, O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC);
  if (file < 0) return false;
  struct stat status;
  const bool same = fstat(file, &status) == 0 && S_ISREG(status.st_mode) &&
                    (entry->role == RAYL_FILE_JOURNAL || (size_t)status.st_size == entry->size) &&
                    starts_as_listed(entry, file);
  close(file);
  return same;
}
