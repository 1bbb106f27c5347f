// SPDX-License-Identifier: GPL-3.0-or-later
// The rayl command. To solve a case it generates C, has that compiled into a library, and hands
// over to rayl-solver, the prebuilt runtime, which loads the library.
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/heap.h"
#include "base/version.h"
#include "cli/assets.h"
#include "cli/compiled.h"
#include "cli/generate.h"
#include "cli/process.h"
#include "cli/project.h"
#include "cli/service.h"

static const char *file_name(const char *path) {
  const char *slash = strrchr(path, '/');
  return slash ? slash + 1 : path;
}

static rayl_status solve(rayl_arena *arena, const rayl_options *options, rayl_bytes code) {
  const char **command = RAYL_NEW(arena, const char *, options->forwarded_count + 3);
  RAYL_TRY(rayl_process_sibling(arena, "rayl-solver", &command[0]));
  RAYL_TRY(rayl_compiled_provide(arena, code, NULL, options->quiet, &command[1]));
  RAYL_COPY(command + 2, options->forwarded, options->forwarded_count);
  // Spares the solver its restart: see linalg/blas.c.
  setenv("OPENBLAS_NUM_THREADS", "1", true);
  return rayl_process_become(command);
}

static rayl_status write_project(rayl_arena *arena, const rayl_options *options, rayl_bytes code) {
  const char *name = rayl_without_lua(arena, file_name(options->operand));
  const char *folder =
      options->output ? options->output : rayl_arena_format(arena, "%s-solver", name);
  RAYL_TRY(rayl_project_write(folder, code));
  if (!options->quiet) printf("Wrote %s. Run make there to build its solver.\n", folder);
  return RAYL_OK;
}

static rayl_status write_starter(rayl_arena *arena, const rayl_options *options) {
  const char *path = rayl_arena_format(arena, "%s.lua", rayl_without_lua(arena, options->operand));
  if (strcmp(file_name(path), ".lua") == 0)
    return rayl_fail(RAYL_INPUT, "'%s' has no name for the case. Try 'rayl new ring'",
                     options->operand);
  const int file = open(path, O_WRONLY | O_CREAT | O_EXCL, 0666);
  if (file < 0 && errno == EEXIST)
    return rayl_fail(RAYL_INPUT, "%s exists already. Choose another name", path);
  if (file < 0)
    return rayl_fail(errno == ENOENT || errno == ENOTDIR ? RAYL_INPUT : RAYL_SYSTEM,
                     "cannot write %s: %s", path, strerror(errno));
  const rayl_bytes starter = rayl_asset_bytes(rayl_asset_find("templates/starter.lua"));
  const bool written = rayl_write_all(file, starter.data, starter.size);
  if (close(file) != 0 || !written) {
    const int cause = errno;
    unlink(path);
    return rayl_fail(RAYL_SYSTEM, "cannot write %s: %s", path, strerror(cause));
  }
  if (!options->quiet) printf("Wrote %s. Edit it, and solve it with 'rayl run'.\n", path);
  return RAYL_OK;
}

static rayl_status draw_report(rayl_arena *arena, const rayl_options *options) {
  const char *folder = options->operand;
  if (folder[0] == '-') folder = rayl_arena_format(arena, "./%s", folder);
  const char *command[] = {NULL, folder, options->quiet ? "--quiet" : NULL, NULL};
  RAYL_TRY(rayl_process_sibling(arena, "rayl-report", &command[0]));
  return rayl_process_become(command);
}

static int finish(rayl_status status) {
  if (status == RAYL_OK && fflush(stdout) != 0)
    status = rayl_fail(RAYL_SYSTEM, "cannot write to standard output: %s", strerror(errno));
  if (status != RAYL_OK) fprintf(stderr, "rayl: %s\n", rayl_failure());
  return (int)status;
}

static int take_case(rayl_arena *arena, const rayl_options *options) {
  rayl_bytes code = {0};
  const rayl_status status =
      rayl_generate(arena, options->operand, (rayl_bytes){0}, options->case_limits, &code);
  if (status != RAYL_OK) {
    fprintf(stderr, "%s\n", rayl_failure());
    return (int)status;
  }
  return finish(options->command == RAYL_COMMAND_GEN ? write_project(arena, options, code)
                                                     : solve(arena, options, code));
}

int main(int argc, char **argv) {
  rayl_heap_prepare();
  rayl_options_allow_any_order();
  RAYL_SCRATCH(arena);
  const char *const served = argc > 2 && strcmp(argv[1], RAYL_SERVICE_OPTION) == 0 ? argv[2] : NULL;
  if (served) argc -= 2, argv += 2;
  rayl_options options;
  const rayl_status status =
      rayl_options_parse(&arena, RAYL_PROGRAM_RAYL, argc, (const char *const *)argv, &options);
  if (status != RAYL_OK) return finish(status);

  if (served && !options.help && !options.version)
    return finish(rayl_serve(&arena, served, &options));
  if (options.help)
    rayl_options_help(stdout, RAYL_PROGRAM_RAYL, options.command);
  else if (options.version)
    puts("rayl " RAYL_VERSION);
  else if (options.command == RAYL_COMMAND_NEW)
    return finish(write_starter(&arena, &options));
  else if (options.command == RAYL_COMMAND_REPORT)
    return finish(draw_report(&arena, &options));
  else
    return take_case(&arena, &options);
  return finish(RAYL_OK);
}
