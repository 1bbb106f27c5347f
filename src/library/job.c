// SPDX-License-Identifier: GPL-3.0-or-later
#include "library/job.h"

#include <dlfcn.h>
#include <stdlib.h>

#include "library/call.h"
#include "library/compile.h"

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
  RAYL_TRY(
      rayl_compile_apart(&job->arena, self->path, self->texts, self->options, &path, &job->log));
  void *const library = dlopen(path, RTLD_NOW);
  if (library) rayl_arena_defer(&job->arena, unload, library);
  job->definition = library ? dlsym(library, "rayl_generated_case") : NULL;
  if (job->definition) return RAYL_OK;
  return rayl_fail(RAYL_SYSTEM, "cannot load the compiled case: %s. Check CC and RAYL_CFLAGS",
                   dlerror());
}

rayl_code rayl_job_load(const char *path, const rayl_text *texts, const char *const *options,
                        rayl_job **job) {
  loading self = {path, texts, options, NULL};
  const rayl_code code = rayl_call(NULL, load, &self);
  if (code != RAYL_DONE) rayl_job_free(self.job);
  *job = code == RAYL_DONE ? self.job : NULL;
  return code;
}

const char *rayl_job_log(const rayl_job *job) { return job->log; }

bool rayl_job_parameter(const rayl_job *job, int index, const char **name, double *value) {
  if (index < 0 || index >= job->definition->parameter_count) return false;
  *name = job->definition->parameters[index].name;
  *value = job->definition->parameters[index].value;
  return true;
}

void rayl_job_free(rayl_job *job) {
  if (!job || --job->users > 0) return;
  rayl_arena_release(&job->arena);
  free(job);
}

static void let_go(void *job) { rayl_job_free(job); }

void rayl_job_keep(rayl_arena *arena, rayl_job *job) {
  rayl_arena_defer(arena, let_go, job);
  job->users++;
}

static rayl_status refuse_options_of_programs(const rayl_options *options) {
  const bool sweep = options->command == RAYL_COMMAND_SWEEP;
  if (options->help || options->version || options->report || options->output)
    return rayl_fail(RAYL_INPUT, "--help, --version, --report and --output belong to the command. "
                                 "Save the result, and draw it with `rayl report`");
  if (options->no_fields)
    return rayl_fail(RAYL_INPUT, "--no-fields belongs to the command. The library writes no file "
                                 "until the result is saved");
  if (!sweep && (options->resume || options->checkpoint_seconds > 0))
    return rayl_fail(RAYL_INPUT, "only the command `rayl run` keeps checkpoints");
  if (!sweep && options->settings.threads > 1)
    return rayl_fail(RAYL_INPUT, "in the library only a sweep takes --threads. Solve several cases "
                                 "at once instead, each on a thread of your own");
  return RAYL_OK;
}

rayl_status rayl_job_invoke(rayl_arena *arena, const rayl_job *job, rayl_command command,
                            const rayl_request *request, rayl_invocation *invocation) {
  const rayl_request asked = request ? *request : (rayl_request){.set = NULL};
  int given = 0, values = 0, count = 0;
  while (asked.options && asked.options[given]) given++;
  while (asked.set && asked.set[values].name) values++;
  const char **const words = RAYL_NEW(arena, const char *, given + values + 4);
  words[count++] = "rayl", words[count++] = "--quiet";
  for (int i = 0; i < values; i++)
    words[count++] =
        rayl_arena_format(arena, "--set=%s=%.17g", asked.set[i].name, asked.set[i].value);
  for (int i = 0; i < given; i++) words[count++] = asked.options[i];
  words[count++] = rayl_command_table[command].name; // last, which suits popt in any environment

  rayl_options *const options = RAYL_NEW(arena, rayl_options, 1);
  RAYL_TRY(rayl_options_parse(arena, RAYL_PROGRAM_SOLVER, count, words, options));
  RAYL_TRY(refuse_options_of_programs(options));
  return rayl_invocation_create(arena, job->definition, options, invocation);
}

typedef struct {
  const rayl_job *job;
  const rayl_request *request;
  const char *folder;
} sweeping;

static rayl_status sweep(void *context) {
  const sweeping *const self = context;
  RAYL_SCRATCH(scratch);
  rayl_invocation invocation;
  RAYL_TRY(rayl_job_invoke(&scratch, self->job, RAYL_COMMAND_SWEEP, self->request, &invocation));
  invocation.output = self->folder;
  return rayl_command_sweep(&invocation);
}

rayl_code rayl_job_sweep(rayl_job *job, const rayl_request *request, const char *folder) {
  return rayl_call(request, sweep, &(sweeping){job, request, folder});
}
