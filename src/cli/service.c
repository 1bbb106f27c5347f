// SPDX-License-Identifier: GPL-3.0-or-later
#include "cli/service.h"

#include <errno.h>
#include <unistd.h>

#include "cli/compiled.h"
#include "cli/generate.h"

rayl_status rayl_serve(rayl_arena *arena, const char *library, const rayl_options *options) {
  const rayl_bytes texts = rayl_file_load(arena, rayl_file_descriptor_path(arena, STDIN_FILENO));
  rayl_bytes code = {0};
  const char *path = NULL;
  RAYL_TRY(rayl_generate(arena, options->operand, texts, options->case_limits, &code));
  RAYL_TRY(rayl_compiled_provide(arena, code, library, true, &path));
  const rayl_bytes compiled = rayl_file_load(arena, path);
  if (compiled.data && rayl_write_all(STDOUT_FILENO, compiled.data, compiled.size)) return RAYL_OK;
  return rayl_fail(RAYL_SYSTEM, "cannot pass on the compiled case: %s", strerror(errno));
}
