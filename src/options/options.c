// SPDX-License-Identifier: GPL-3.0-or-later
// Reads a command line by the tables: popt splits it into options, and this file judges them.
#include "options/options.h"

#include <popt.h>
#include <stdlib.h>

#include "base/nearest.h"
#include "base/numbers.h"
#include "base/parse.h"
#include "options/span.h"

typedef struct {
  rayl_arena *arena;
  rayl_program program;
  const char *program_name;
  rayl_options *options;
} parser;

static bool is_given(const rayl_options *options, int row) { return options->given >> row & 1; }

static const char *join(rayl_arena *arena, int count, const char *const *names) {
  const char *list = names[0];
  for (int i = 1; i < count; i++)
    list = rayl_arena_format(arena, "%s%s%s", list, i + 1 < count ? ", " : " or ", names[i]);
  return list;
}

static rayl_status find_name(rayl_arena *arena, const char *what, const char *word, int count,
                             const char *const *names, int *index) {
  for (*index = 0; *index < count; ++*index)
    if (strcmp(word, names[*index]) == 0) return RAYL_OK;
  const char *const nearest = rayl_nearest(word, count, names);
  if (nearest)
    return rayl_fail(RAYL_INPUT, "unknown %s '%s'. Did you mean '%s'?", what, word, nearest);
  return rayl_fail(RAYL_INPUT, "unknown %s '%s'. Choose %s.", what, word,
                   join(arena, count, names));
}

static rayl_status read_choice(rayl_arena *arena, const rayl_option_row *option, const char *text,
                               int *index) {
  int count = 0;
  while (option->choice(count)) count++;
  const char **const names = RAYL_NEW(arena, const char *, count);
  for (int i = 0; i < count; i++) names[i] = option->choice(i);
  return find_name(arena, option->name, text, count, names, index);
}

static rayl_status read_set(rayl_arena *arena, const rayl_option_row *option, const char *text,
                            unsigned *set) {
  rayl_option_row member = *option;
  member.name = "name";
  *set = 0;
  for (const char *word = text, *end = NULL; !end || *end; word = end + 1) {
    int index = 0;
    end = word + strcspn(word, ",");
    RAYL_TRY(read_choice(arena, &member, rayl_arena_format(arena, "%.*s", (int)(end - word), word),
                         &index));
    *set |= 1U << index;
  }
  return RAYL_OK;
}

static rayl_status read_in_range(const rayl_option_row *option, const char *text, double *value) {
  RAYL_TRY(rayl_parse_number(text, value));
  const bool whole = option->kind == RAYL_OPTION_INTEGER;
  if (*value < option->least || *value > option->most || (whole && *value != floor(*value)))
    return rayl_fail(RAYL_INPUT, "needs a %snumber from %.10g to %.10g, not %s.",
                     whole ? "whole " : "", option->least, option->most, text);
  return RAYL_OK;
}

static rayl_status read_tolerance(const char *text, double *value) {
  RAYL_TRY(rayl_parse_number(text, value));
  if (*value >= 1)
    return rayl_fail(RAYL_INPUT, "%s is not below 1. It is a relative error, such as 1e-8.", text);
  if (*value < 1e-14)
    return rayl_fail(RAYL_INPUT, "%s is below the rounding of double precision. Use 1e-14 or more.",
                     text);
  return RAYL_OK;
}

static rayl_status read_assignment(rayl_arena *arena, const char *text, rayl_assignment *set) {
  const char *const equals = strrchr(text, '=');
  if (!equals || equals == text)
    return rayl_fail(RAYL_INPUT, "needs NAME=VALUE without blanks, such as omega=15, not '%s'.",
                     text);
  set->name = rayl_arena_format(arena, "%.*s", (int)(equals - text), text);
  return rayl_parse_number(equals + 1, &set->value);
}

static rayl_status store(const parser *p, const rayl_option_row *option, const char *text) {
  rayl_options *const options = p->options;
  void *const field = (char *)options + option->offset;
  double number = 0;
  switch (option->kind) {
  case RAYL_OPTION_FLAG:
    *(bool *)field = true;
    return RAYL_OK;
  case RAYL_OPTION_TEXT:
    *(const char **)field = text;
    return RAYL_OK;
  case RAYL_OPTION_INTEGER:
    RAYL_TRY(read_in_range(option, text, &number));
    *(int *)field = (int)number;
    return RAYL_OK;
  case RAYL_OPTION_NUMBER:
    return read_in_range(option, text, field);
  case RAYL_OPTION_TOLERANCE:
    return read_tolerance(text, field);
  case RAYL_OPTION_CHOICE:
    return read_choice(p->arena, option, text, field);
  case RAYL_OPTION_SET:
    return read_set(p->arena, option, text, field);
  case RAYL_OPTION_SPAN:
    return rayl_span_parse(p->arena, text, &options->spans[options->span_count++]);
  case RAYL_OPTION_ASSIGNMENT:
    return read_assignment(p->arena, text, &options->assignments[options->assignment_count++]);
  }
  return RAYL_OK;
}

static rayl_status lacks_value(const rayl_option_row *option) {
  return rayl_fail(RAYL_INPUT, "--%s needs a value: --%s %s", option->name, option->name,
                   option->argument);
}

static rayl_status take_option(const parser *p, int row, const char *text) {
  const rayl_option_row *const option = &rayl_option_table[row];
  rayl_options *const options = p->options;
  if (option->argument && (!*text || strncmp(text, "--", 2) == 0)) return lacks_value(option);
  const rayl_status status = store(p, option, text);
  if (status != RAYL_OK) return rayl_fail(status, "--%s: %s", option->name, rayl_failure());
  if (!option->rayl_only && (option->argument || !is_given(options, row)))
    options->forwarded[options->forwarded_count++] =
        rayl_arena_format(p->arena, "--%s%s%s", option->name, *text ? "=" : "", text);
  options->given |= (uint64_t)1 << row;
  return RAYL_OK;
}

static rayl_status explain_bad_option(const parser *p, int error, const char *word) {
  const char *const bare = word + strspn(word, "-");
  const char *const name = rayl_arena_format(p->arena, "%.*s", (int)strcspn(bare, "="), bare);
  const char **const names = RAYL_NEW(p->arena, const char *, rayl_option_count);
  int count = 0;
  for (int i = 0; i < rayl_option_count; i++) {
    const rayl_option_row *const option = &rayl_option_table[i];
    if (!rayl_option_applies(option, p->program, RAYL_COMMAND_NONE)) continue;
    names[count++] = option->name;
    const bool by_letter = word[1] != '-' && option->letter && strchr(name, option->letter);
    if (error == POPT_ERROR_NOARG && option->argument &&
        (by_letter || strcmp(name, option->name) == 0))
      return lacks_value(option);
  }
  if (error == POPT_ERROR_UNWANTEDARG)
    return rayl_fail(RAYL_INPUT, "'%s': this option takes no value.", word);
  const char *const nearest = rayl_nearest(name, count, names);
  if (nearest)
    return rayl_fail(RAYL_INPUT, "unknown option '%s'. Did you mean '--%s'?", word, nearest);
  return rayl_fail(RAYL_INPUT, "unknown option '%s'. '%s --help' lists the options.", word,
                   p->program_name);
}

static rayl_status take_word(const parser *p, const char *word) {
  rayl_options *const options = p->options;
  const bool solver = p->program != RAYL_PROGRAM_RAYL;
  if (options->command == RAYL_COMMAND_NONE) {
    const char *names[RAYL_COMMANDS];
    for (int i = 0; i < RAYL_COMMANDS; i++) names[i] = rayl_command_table[i].name;
    int index = 0;
    RAYL_TRY(find_name(p->arena, "command", word, solver ? RAYL_COMMAND_GEN : RAYL_COMMANDS, names,
                       &index));
    options->command = (rayl_command)index;
    return RAYL_OK;
  }
  if (!solver && !options->operand) {
    options->operand = rayl_arena_format(p->arena, "%s", word);
    return RAYL_OK;
  }
  if (strchr(word, '='))
    return rayl_fail(RAYL_INPUT, "unexpected '%s'. Did you mean '--set %s'?", word, word);
  if (solver)
    return rayl_fail(RAYL_INPUT, "unexpected '%s'. This solver has its case built in.", word);
  const rayl_command_row *const command = &rayl_command_table[options->command];
  return rayl_fail(RAYL_INPUT, "unexpected '%s'. 'rayl %s' takes one %s.", word, command->name,
                   command->operand);
}

static const struct poptOption *popt_table(const parser *p) {
  struct poptOption *const table = RAYL_NEW(p->arena, struct poptOption, rayl_option_count + 1);
  for (int i = 0, count = 0; i < rayl_option_count; i++) {
    const rayl_option_row *const option = &rayl_option_table[i];
    if (rayl_option_applies(option, p->program, RAYL_COMMAND_NONE))
      table[count++] =
          (struct poptOption){.longName = option->name,
                              .shortName = option->letter,
                              .argInfo = option->argument ? POPT_ARG_STRING : POPT_ARG_NONE,
                              .val = i + 1};
  }
  return table;
}

// Refuses what popt would silently take for something else.
static rayl_status screen(const char *word) {
  if (strstr(word, "!#:+")) // stands for the next argument
    return rayl_fail(RAYL_INPUT, "'%s': an argument cannot hold '!#:+'. Rename it.", word);
  for (int i = 0; word[0] == '-' && i < rayl_option_count; i++) { // -order is -o rder
    const char *const name = rayl_option_table[i].name;
    if (strcspn(word + 1, "=") == strlen(name) && strncmp(word + 1, name, strlen(name)) == 0)
      return rayl_fail(RAYL_INPUT, "unknown option '%s'. Did you mean '--%s'?", word, name);
  }
  return RAYL_OK;
}

static void free_context(void *context) { poptFreeContext(context); }

static rayl_status take_all(const parser *p, int argc, const char *const *argv) {
  for (int i = 1; i < argc; i++) RAYL_TRY(screen(argv[i]));
  RAYL_SCRATCH(scratch);
  poptContext context =
      poptGetContext(NULL, argc, (const char **)argv, popt_table(p), POPT_CONTEXT_NO_EXEC);
  rayl_arena_defer(&scratch, free_context, context);
  int code = 0;
  while ((code = poptGetNextOpt(context)) > 0) {
    char *const text = rayl_option_table[code - 1].argument ? poptGetOptArg(context) : NULL;
    rayl_arena_defer(p->arena, free, text);
    RAYL_TRY(take_option(p, code - 1, text ? text : ""));
  }
  if (code != -1) return explain_bad_option(p, code, poptBadOption(context, 0));
  for (const char *word = NULL; (word = poptGetArg(context));) RAYL_TRY(take_word(p, word));
  return RAYL_OK;
}

static rayl_status check_whole(const parser *p) {
  rayl_options *const options = p->options;
  if (options->help || options->version) return RAYL_OK;
  if (options->command == RAYL_COMMAND_NONE) {
    if (p->program == RAYL_PROGRAM_RAYL)
      return rayl_fail(RAYL_INPUT, "no command. Try 'rayl run CASE', or 'rayl --help'.");
    options->command = RAYL_COMMAND_RUN;
  }
  const rayl_command_row *const command = &rayl_command_table[options->command];
  if (p->program == RAYL_PROGRAM_RAYL && !(options->operand && *options->operand))
    return rayl_fail(RAYL_INPUT, "%s is missing: rayl %s %s", command->operand, command->name,
                     command->operand);
  for (int i = 0; i < rayl_option_count; i++)
    if (is_given(options, i) &&
        !rayl_option_applies(&rayl_option_table[i], p->program, options->command))
      return rayl_fail(RAYL_INPUT, "--%s is not an option of '%s'. See '%s %s --help'.",
                       rayl_option_table[i].name, command->name, p->program_name, command->name);
  if (options->no_fields && options->report)
    return rayl_fail(RAYL_INPUT, "a report draws the fields. Leave out --no-fields or --report.");
  options->forwarded[0] = command->name;
  return RAYL_OK;
}

void rayl_options_allow_any_order(void) {
  unsetenv("POSIXLY_CORRECT");
  unsetenv("POSIX_ME_HARDER");
}

rayl_status rayl_options_parse(rayl_arena *arena, rayl_program program, int argc,
                               const char *const *argv, rayl_options *options) {
  *options = (rayl_options){
      .command = RAYL_COMMAND_NONE,
      .assignments = RAYL_NEW(arena, rayl_assignment, argc),
      .spans = RAYL_NEW(arena, rayl_span, argc),
      .forwarded_count = 1,
      .forwarded = RAYL_NEW(arena, const char *, argc + rayl_option_count + 2),
  };
  const parser p = {arena, program, program == RAYL_PROGRAM_SOLVER ? "solver" : "rayl", options};
  RAYL_TRY(take_all(&p, argc, argv));
  return check_whole(&p);
}

rayl_settings rayl_options_override(const rayl_options *options, rayl_settings settings) {
  const size_t start = offsetof(rayl_options, settings);
  for (int i = 0; i < rayl_option_count; i++) {
    const rayl_option_row *const option = &rayl_option_table[i];
    if (is_given(options, i) && option->offset >= start && option->offset < start + sizeof settings)
      memcpy((char *)&settings + (option->offset - start), (const char *)options + option->offset,
             option->size);
  }
  return settings;
}

void rayl_options_warn_unused(const rayl_options *options, const rayl_settings *settings,
                              rayl_warnings *warnings) {
  const rayl_model model = settings->judging.automatic ? RAYL_MODEL_AUTO : settings->model;
  for (int i = 0; i < rayl_option_count; i++) {
    const rayl_option_row *const option = &rayl_option_table[i];
    if (options->command == RAYL_COMMAND_SWEEP && option->offset == offsetof(rayl_options, resume))
      continue; // a sweep resumes with any model
    if (is_given(options, i) && option->models && !(option->models >> model & 1))
      rayl_warn(warnings, "--%s has no effect on the %s model.", option->name,
                rayl_model_name(model));
  }
}
