// SPDX-License-Identifier: GPL-3.0-or-later
#define _GNU_SOURCE // NOLINT(bugprone-reserved-identifier): memfd_create
#include "cli/drawing.h"

#include <errno.h>
#include <sys/mman.h>
#include <unistd.h>

#include "cli/process.h"

rayl_status rayl_drawing_list(rayl_arena *arena, const char *path, rayl_bytes *records) {
  const char *command[] = {NULL, path, NULL};
  RAYL_TRY(rayl_process_sibling(arena, "rayl-drawing", &command[0]));
  const int output = memfd_create("drawing", MFD_CLOEXEC);
  if (output < 0) return rayl_fail(RAYL_SYSTEM, "cannot hold its contents: %s", strerror(errno));
  int code = 0;
  const bool listed = rayl_process_run(command, output, &code) == RAYL_OK && code == 0;
  *records = rayl_file_load(arena, rayl_file_descriptor_path(arena, output));
  close(output);
  if (listed && records->data) return RAYL_OK;
  return rayl_fail(RAYL_INPUT, "it is damaged, and cannot be read as DXF. Export it again");
}
