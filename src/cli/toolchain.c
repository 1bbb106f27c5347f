// SPDX-License-Identifier: GPL-3.0-or-later
#include "cli/toolchain.h"

#include <popt.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/numbers.h"
#include "base/programs.h"
#include "cli/assets.h"
#include "cli/process.h"

#ifdef __x86_64__
#include <cpuid.h>

#define PROCESSOR_FLAGS "-march=native"

// The machines of a cluster share a home folder, but not always their instructions.
static const char *processor_identity(rayl_arena *arena) {
  unsigned model = 0, unused = 0, basic[2] = {0}, extended[3] = {0};
  __get_cpuid(1, &model, &unused, &basic[0], &basic[1]);
  __get_cpuid_count(7, 0, &unused, &extended[0], &extended[1], &extended[2]);
  return rayl_arena_format(arena, "%x %x %x %x %x %x", model, basic[0], basic[1], extended[0],
                           extended[1], extended[2]);
}
#else
#define PROCESSOR_FLAGS ""

static const char *processor_identity(rayl_arena *arena) { return rayl_arena_format(arena, "any"); }
#endif

// Without contraction, every processor and a standalone project round a case alike.
static const char case_flags[] =
    "-std=c11 -O2 -ftree-vectorize -fopenmp-simd -fno-math-errno -fno-trapping-math "
    "-ffp-contract=off -pipe -fPIC -shared " PROCESSOR_FLAGS;

static const char *environment_or(const char *name, const char *otherwise) {
  const char *value = getenv(name);
  return value && value[strspn(value, " \t")] ? value : otherwise;
}

// Debian lets tcc and pcc be cc, and neither can compile a case.
static bool is_small_compiler(rayl_arena *arena, const char *path) {
  char *const file = realpath(path, NULL);
  if (!file) return false;
  rayl_arena_defer(arena, free, file);
  const char *const ending = file + strlen(file) - (strlen(file) > 3 ? 3 : 0);
  return strcmp(ending, "tcc") == 0 || strcmp(ending, "pcc") == 0;
}

static const char *default_compiler(void) {
  RAYL_SCRATCH(scratch);
  static const char *const names[] = {"cc", "gcc", "clang"};
  for (int i = 0; i < RAYL_LENGTH(names); i++) {
    const char *const path = rayl_program_on_path(&scratch, names[i]);
    if (path && !is_small_compiler(&scratch, path)) return names[i];
  }
  return names[0];
}

rayl_status rayl_toolchain_find(rayl_arena *arena, const char *runtime, rayl_toolchain *toolchain) {
  const char *line = rayl_arena_format(arena, "%s %s %s", environment_or("CC", default_compiler()),
                                       case_flags, environment_or("RAYL_CFLAGS", ""));
  const int error = poptParseArgvString(line, &toolchain->count, &toolchain->words);
  if (error)
    return rayl_fail(RAYL_SYSTEM, "cannot read CC and RAYL_CFLAGS: %s", poptStrerror(error));
  rayl_arena_defer(arena, free, toolchain->words);

  toolchain->identity =
      rayl_arena_format(arena, "%s\n%s\n%s", rayl_build_digest, processor_identity(arena), line);
  toolchain->runtime = runtime;
  if (runtime)
    toolchain->identity = rayl_arena_format(arena, "%s\nfor librayl", toolchain->identity);
  // A program is known by its size and time. There may be several, as in CC="ccache gcc".
  for (int i = 0; i == 0 || (i < toolchain->count && toolchain->words[i][0] != '-'); i++) {
    struct stat facts;
    const char *const path = rayl_program_on_path(arena, toolchain->words[i]);
    if (path && stat(path, &facts) == 0)
      toolchain->identity = rayl_arena_format(
          arena, "%s\n%lld %lld.%ld", toolchain->identity, (long long)facts.st_size,
          (long long)facts.st_mtim.tv_sec, facts.st_mtim.tv_nsec);
    else if (i == 0)
      return rayl_fail(RAYL_SYSTEM,
                       "the C compiler '%s' was not found. Install gcc, or name a compiler in CC",
                       toolchain->words[0]);
  }
  return RAYL_OK;
}

static const char *make_workshop(rayl_arena *arena, const char *spare_folder) {
  const char *parents[] = {getenv("TMPDIR"), "/tmp", spare_folder};
  for (int i = 0; i < RAYL_LENGTH(parents); i++) {
    if (!parents[i] || parents[i][0] != '/') continue;
    const char *folder = mkdtemp(rayl_arena_format(arena, "%s/rayl-XXXXXX", parents[i]));
    if (folder) return folder;
  }
  return NULL;
}

// Writes the headers that `text` includes, and theirs in turn. All of them would take longer.
static rayl_status unpack_headers(const char *workshop, rayl_bytes text) {
  static const char directive[] = "\n#include \"";
  RAYL_SCRATCH(scratch);
  const char *name = rayl_arena_format(&scratch, "%.*s", (int)text.size, text.data);
  while ((name = strstr(name, directive))) {
    name += strlen(directive);
    const char *const header =
        rayl_arena_format(&scratch, "src/%.*s", (int)strcspn(name, "\""), name);
    const char *const path = rayl_arena_format(&scratch, "%s/%s", workshop, header);
    const rayl_asset *const asset = rayl_asset_find(header);
    if (!asset || access(path, F_OK) == 0) continue;
    RAYL_TRY(rayl_file_save(path, rayl_asset_bytes(asset)));
    RAYL_TRY(unpack_headers(workshop, rayl_asset_bytes(asset)));
  }
  return RAYL_OK;
}

static rayl_status compile_in(rayl_arena *arena, const rayl_toolchain *toolchain,
                              const char *workshop, rayl_bytes code, rayl_bytes *library) {
  const char *source = rayl_arena_format(arena, "%s/case.c", workshop);
  const char *output = rayl_arena_format(arena, "%s/case.so", workshop);
  const char *headers = rayl_arena_format(arena, "-I%s/src", workshop);
  RAYL_TRY(unpack_headers(workshop, code));
  RAYL_TRY(rayl_file_save(source, code));

  const char *files[] = {headers, source, "-o", output, "-lm", toolchain->runtime, NULL};
  const char **command = RAYL_NEW(arena, const char *, toolchain->count + RAYL_LENGTH(files));
  RAYL_COPY(command, toolchain->words, toolchain->count);
  RAYL_COPY(command + toolchain->count, files, RAYL_LENGTH(files));
  int exit_code = 0;
  RAYL_TRY(rayl_process_run(command, STDERR_FILENO, &exit_code));
  *library = rayl_file_load(arena, output);
  if (exit_code != 0 || !library->data)
    return rayl_fail(RAYL_SYSTEM,
                     "the C compiler '%s' failed on the generated code, which needs gcc or clang. "
                     "Check CC, RAYL_CFLAGS and "
                     "the free space for TMPDIR; `rayl gen` writes the code out",
                     command[0]);
  return RAYL_OK;
}

rayl_status rayl_toolchain_compile(rayl_arena *arena, const rayl_toolchain *toolchain,
                                   const char *spare_folder, rayl_bytes code, rayl_bytes *library) {
  // Ctrl-C stops the compiler at once, and this process when it has tidied up.
  sigset_t interrupt, before;
  sigemptyset(&interrupt);
  sigaddset(&interrupt, SIGINT);
  sigprocmask(SIG_BLOCK, &interrupt, &before);

  const char *workshop = make_workshop(arena, spare_folder);
  const rayl_status status =
      workshop ? compile_in(arena, toolchain, workshop, code, library)
               : rayl_fail(RAYL_SYSTEM, "there is no folder to compile in. Name one in TMPDIR");
  if (workshop) rayl_file_remove_tree(workshop);
  sigprocmask(SIG_SETMASK, &before, NULL);
  return status;
}
