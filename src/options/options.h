// SPDX-License-Identifier: GPL-3.0-or-later
// The command line of `rayl` and of a generated solver. Help, manual page and completion derive
// from the two tables in table.c. This part needs only popt, src/base and settings.c.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

#include "base/arena.h"
#include "base/warnings.h"
#include "case/problem.h"
#include "studies/span.h"

// The commands that a solver carries out. A row X(NAME, name, ...) declares RAYL_COMMAND_NAME and
// has the solver call rayl_command_name (commands.h).
#define RAYL_SOLVER_COMMANDS(X)                                                                    \
  X(RUN, run, "solve a case, write the results and print a short table")                           \
  X(SWEEP, sweep, "solve a case at many values of its parameters")                                 \
  X(CONVERGE, converge, "compare orders 0, 1 and 2 with the full equations")                       \
  X(MODES, modes, "find the damped resonances nearest to a frequency")                             \
  X(CHECK, check, "validate a case; print its scales and which models apply")

typedef enum {
#define RAYL_ENUMERATE(NAME, name, help) RAYL_COMMAND_##NAME,
  RAYL_SOLVER_COMMANDS(RAYL_ENUMERATE)
#undef RAYL_ENUMERATE
  // Only `rayl` has these.
  RAYL_COMMAND_GEN,
  RAYL_COMMAND_REPORT,
  RAYL_COMMAND_NEW,
  RAYL_COMMANDS,
  RAYL_COMMAND_NONE = RAYL_COMMANDS // only with --help or --version
} rayl_command;

static inline bool rayl_command_is_solvers(rayl_command command) {
  return command < RAYL_COMMAND_GEN;
}

// The library reads a request as a solver would, but its messages point to `rayl --help`.
typedef enum { RAYL_PROGRAM_RAYL, RAYL_PROGRAM_SOLVER, RAYL_PROGRAM_LIBRARY } rayl_program;

// A field is zero unless its option was given.
typedef struct {
  rayl_command command;
  const char *operand; // of `rayl`: the case, folder or name
  bool help, version, quiet, report, resume, no_fit, no_fields;
  double checkpoint_seconds;
  const char *output;
  double near, near_hz;
  int count;
  int assignment_count;
  rayl_assignment *assignments;
  int span_count, max_points;
  rayl_span *spans;
  rayl_settings settings; // read them through rayl_options_override
  struct rayl_case_limits {
    double seconds;
    int megabytes, nodes, outline_points;
  } case_limits;

  uint64_t given; // bit i: row i of rayl_option_table
  // What `rayl` hands to the solver after argv[0]: the command and the solver's options, then NULL.
  int forwarded_count;
  const char **forwarded;
} rayl_options;

typedef struct {
  const char *name;
  const char *operand; // "CASE"
  const char *help;
} rayl_command_row;

// With the type of the field in rayl_options.
typedef enum {
  RAYL_OPTION_FLAG,      // bool
  RAYL_OPTION_TEXT,      // const char *
  RAYL_OPTION_INTEGER,   // int, from `least` to `most`
  RAYL_OPTION_NUMBER,    // double, from `least` to `most`
  RAYL_OPTION_TOLERANCE, // double
  RAYL_OPTION_CHOICE,    // an enum
  RAYL_OPTION_SET,       // unsigned: choices with commas between them
  RAYL_OPTION_SPAN,      // appends to `spans`
  RAYL_OPTION_ASSIGNMENT // appends to `assignments`
} rayl_option_kind;

typedef struct {
  const char *name;     // without the dashes
  const char *argument; // "DIR"; NULL for a flag
  const char *help;
  rayl_option_kind kind;
  char letter;       // 0 without a short form
  bool rayl_only;    // concerns reading the case: a solver neither knows nor gets it
  unsigned commands; // bit c: command c takes it
  unsigned models;   // bit m: it has an effect on model m. 0 for all
  size_t offset, size;
  double least, most;
  const char *(*choice)(int index); // NULL after the last
} rayl_option_row;

extern const rayl_command_row rayl_command_table[RAYL_COMMANDS];
extern const rayl_option_row rayl_option_table[];
extern const int rayl_option_count;

// Whether `program` takes the option with `command`; with RAYL_COMMAND_NONE, with any command.
bool rayl_option_applies(const rayl_option_row *option, rayl_program program, rayl_command command);

// Clears the variables under which popt takes no option after the command.
void rayl_options_allow_any_order(void);

// Reads `rayl COMMAND OPERAND OPTIONS` or `solver [COMMAND] OPTIONS`. Mistakes are RAYL_INPUT.
// With --help or --version, the command and its operand may be missing.
rayl_status rayl_options_parse(rayl_arena *arena, rayl_program program, int argc,
                               const char *const *argv, rayl_options *options);

// The case's settings, with those that the command line gave in their place.
rayl_settings rayl_options_override(const rayl_options *options, rayl_settings settings);

// Warns of each given option that has no effect on the model of complete settings.
void rayl_options_warn_unused(const rayl_options *options, const rayl_settings *settings,
                              rayl_warnings *warnings);

// The help of one command, or the overview for RAYL_COMMAND_NONE.
void rayl_options_help(FILE *out, rayl_program program, rayl_command command);
