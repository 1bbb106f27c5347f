// SPDX-License-Identifier: GPL-3.0-or-later
// Has the rayl command beside the library compile a case. A script's limits on time and memory are
// kept by signals and by ending the process, which a library must not do to its caller. The child's
// three streams are files in memory: the texts, the shared object and the messages.
#define _GNU_SOURCE // dladdr, memfd_create

#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <spawn.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/files.h"
#include "base/heap.h"
#include "library/call.h"
#include "library/open.h"

static char library_path[PATH_MAX];

// At once, since the loader's name for the library may be relative to the working folder.
__attribute__((constructor)) static void find_library(void) {
  Dl_info self;
  if (!dladdr(library_path, &self) || !realpath(self.dli_fname, library_path)) *library_path = 0;
}

static void close_file(void *file) { close(*(int *)file); }

// Above the standard streams, which the caller may have closed.
static rayl_status memory_file(rayl_arena *arena, int *descriptor) {
  int *const kept = RAYL_NEW(arena, int, 1);
  const int file = memfd_create("rayl", MFD_CLOEXEC);
  *descriptor = *kept = file < 0 ? file : fcntl(file, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
  const int cause = errno;
  if (file >= 0) close(file);
  if (*kept < 0) return rayl_fail(RAYL_SYSTEM, "cannot make a file in memory: %s", strerror(cause));
  rayl_arena_defer(arena, close_file, kept);
  return RAYL_OK;
}

// Each name and each text ends with a zero byte.
static rayl_status write_texts(int file, const rayl_text *texts) {
  for (const rayl_text *item = texts; item && item->name; item++)
    if (!rayl_write_all(file, item->name, strlen(item->name) + 1) ||
        !rayl_write_all(file, item->text, strlen(item->text) + 1))
      return rayl_fail(RAYL_SYSTEM, "cannot pass on %s: %s", item->name, strerror(errno));
  return RAYL_OK;
}

static const char **command_for(rayl_arena *arena, const char *case_path,
                                const char *const *options) {
  int count = 0;
  while (options && options[count]) count++;
  const char **const command = RAYL_NEW(arena, const char *, count + 7), **word = command;
  const char *const slash = strrchr(library_path, '/');
  *word++ =
      rayl_arena_format(arena, "%.*s/rayl", slash ? (int)(slash - library_path) : 0, library_path);
  *word++ = "--for-library", *word++ = library_path, *word++ = "gen";
  for (int i = 0; i < count; i++) *word++ = options[i];
  *word++ = "--", *word = case_path;
  return command;
}

// The ending is as from waitpid. A caller that ignores SIGCHLD hides it, and it is then 0.
static rayl_status run(const char **command, const int streams[3], int *ending) {
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  for (int i = 0; i < 3; i++) posix_spawn_file_actions_adddup2(&actions, streams[i], i);
  pid_t child;
  const int error =
      posix_spawn(&child, command[0], &actions, NULL, (char *const *)command, environ);
  posix_spawn_file_actions_destroy(&actions);
  if (error)
    return rayl_fail(RAYL_SYSTEM, "cannot start %s, which must lie beside the library: %s",
                     command[0], strerror(error));
  while (waitpid(child, ending, 0) < 0 && errno == EINTR) continue;
  return RAYL_OK;
}

static rayl_status explain(int ending, const char *log) {
  if (WIFSIGNALED(ending))
    return rayl_fail(RAYL_SYSTEM, "compiling was stopped: %s", strsignal(WTERMSIG(ending)));
  enum { MOST = 1800 }; // the cause comes last
  static const char prefix[] = "rayl: ";
  while (strncmp(log, prefix, strlen(prefix)) == 0) log += strlen(prefix);
  if (strlen(log) > MOST) log += strlen(log) - MOST;
  const int length = (int)strlen(log) - (*log && log[strlen(log) - 1] == '\n');
  const int code = WEXITSTATUS(ending);
  return rayl_fail(code == 0 || code == RAYL_INPUT ? RAYL_INPUT : RAYL_SYSTEM, "%.*s", length, log);
}

// `path` names the shared object for as long as the arena lives.
static rayl_status compile(rayl_arena *arena, const char *case_path, const rayl_text *texts,
                           const char *const *options, const char **path, const char **log) {
  RAYL_SCRATCH(scratch);
  int streams[3], ending = 0;
  for (int i = 0; i < 3; i++)
    RAYL_TRY(memory_file(i == STDOUT_FILENO ? arena : &scratch, &streams[i]));
  RAYL_TRY(write_texts(streams[STDIN_FILENO], texts));
  RAYL_TRY(run(command_for(&scratch, case_path, options), streams, &ending));

  size_t size = 0;
  *log = rayl_read_file(arena, rayl_file_descriptor_path(&scratch, streams[STDERR_FILENO]), &size);
  if (!*log) return rayl_fail(RAYL_SYSTEM, "cannot read /proc/self/fd: %s", strerror(errno));
  *path = rayl_file_descriptor_path(arena, streams[STDOUT_FILENO]);
  const bool written = lseek(streams[STDOUT_FILENO], 0, SEEK_END) > 0;
  return ending == 0 && written ? RAYL_OK : explain(ending, *log);
}

typedef struct {
  const char *path;
  const rayl_text *texts;
  const char *const *options;
  rayl_job *job;
} loading;

static void unload(void *library) { dlclose(library); }

static rayl_status load(void *context) {
  loading *const self = context;
  rayl_job *const job = self->job = calloc(1, sizeof *job);
  if (!job) rayl_out_of_memory();
  job->users = 1;
  const char *path = NULL;
  RAYL_TRY(compile(&job->arena, self->path, self->texts, self->options, &path, &job->log));
  void *library = NULL;
  const rayl_status status = rayl_case_open(path, &library, &job->definition);
  if (library) rayl_arena_defer(&job->arena, unload, library);
  return status;
}

rayl_code rayl_job_load(const char *path, const rayl_text *texts, const char *const *options,
                        rayl_job **job) {
  rayl_heap_expect_reuse();
  loading self = {path, texts, options, NULL};
  const rayl_code code = rayl_call(NULL, NULL, load, &self);
  if (code != RAYL_DONE) rayl_job_free(self.job);
  *job = code == RAYL_DONE ? self.job : NULL;
  return code;
}
