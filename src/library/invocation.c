// SPDX-License-Identifier: GPL-3.0-or-later
#include "library/invocation.h"

enum { DEFAULT_MAX_POINTS = 1000000 };

static rayl_status parse(rayl_arena *arena, rayl_command command, const rayl_request *request,
                         rayl_options *options) {
  const rayl_request asked = request ? *request : (rayl_request){.set = NULL};
  int given = 0, values = 0, count = 0;
  while (asked.options && asked.options[given]) given++;
  while (asked.set && asked.set[values].name) values++;
  const char **const words = RAYL_NEW(arena, const char *, given + values + 3);
  words[count++] = "rayl";
  for (int i = 0; i < values; i++)
    words[count++] =
        rayl_arena_format(arena, "--set=%s=%.17g", asked.set[i].name, asked.set[i].value);
  for (int i = 0; i < given; i++) words[count++] = asked.options[i];
  words[count++] = rayl_command_table[command].name; // last, which suits popt in any environment
  return rayl_options_parse(arena, RAYL_PROGRAM_LIBRARY, count, words, options);
}

static rayl_status refuse_options_of_owner(const rayl_options *options) {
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

static rayl_status require_drive(const rayl_case *definition, rayl_command command) {
  if (!definition->lines.undriven || command == RAYL_COMMAND_MODES) return RAYL_OK;
  return rayl_fail(RAYL_INPUT,
                   "%s:%d: nothing drives the fluid; give a 'source', or a velocity under 'walls'. "
                   "Only `modes` needs no drive",
                   definition->file, definition->lines.undriven);
}

rayl_status rayl_invocation_read(rayl_arena *arena, const rayl_job *job, rayl_command command,
                                 const rayl_request *request, rayl_invocation *invocation) {
  *invocation = (rayl_invocation){.arena = arena, .definition = job->definition};
  rayl_options *const options = &invocation->options;
  RAYL_TRY(parse(arena, command, request, options));
  if (!job->owner) {
    RAYL_TRY(refuse_options_of_owner(options));
    options->quiet = true;
  }
  invocation->settings = rayl_options_override(options, job->definition->settings);
  return require_drive(job->definition, command);
}

rayl_status rayl_invocation_bind(const rayl_invocation *invocation, rayl_problem *problem) {
  const rayl_options *const options = &invocation->options;
  return rayl_problem_bind(invocation->arena, invocation->definition, invocation->settings,
                           options->assignment_count, options->assignments, problem);
}

rayl_status rayl_invocation_study(const rayl_invocation *invocation, rayl_settings settings,
                                  rayl_study *study) {
  const rayl_options *const options = &invocation->options;
  *study = (rayl_study){.definition = invocation->definition,
                        .settings = settings,
                        .fixed_count = options->assignment_count,
                        .fixed = options->assignments,
                        .span_count = options->span_count,
                        .spans = options->spans};
  return rayl_study_prepare(invocation->arena,
                            options->max_points ? options->max_points : DEFAULT_MAX_POINTS, study);
}
