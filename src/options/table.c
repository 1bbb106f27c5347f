// SPDX-License-Identifier: GPL-3.0-or-later
// Every command and option.
#include <limits.h>

#include "base/numbers.h"
#include "options/options.h"

#define COMMAND_ROW(NAME, name, help) [RAYL_COMMAND_##NAME] = {#name, "CASE", help},

const rayl_command_row rayl_command_table[RAYL_COMMANDS] = {
    [RAYL_COMMAND_GEN] = {"gen", "CASE", "write a standalone C project that solves the case"},
    [RAYL_COMMAND_REPORT] = {"report", "DIR", "draw a stored result: report.html and its figures"},
    [RAYL_COMMAND_NEW] = {"new", "NAME", "write NAME.lua, a commented starter case"},
    RAYL_SOLVER_COMMANDS(COMMAND_ROW)};

// Sets of commands.
enum {
  ALL = (1 << RAYL_COMMANDS) - 1,
  GEN = 1 << RAYL_COMMAND_GEN,
  SOLVER = GEN - 1,
  CONVERGE = 1 << RAYL_COMMAND_CONVERGE,
  SWEEP = 1 << RAYL_COMMAND_SWEEP,
  JUDGED = 1 << RAYL_COMMAND_RUN | SWEEP,
  STUDIES = CONVERGE | SWEEP,
  SOLVING = SOLVER & ~(1 << RAYL_COMMAND_CHECK),
};

// Sets of models.
enum {
  AUTO = 1 << RAYL_MODEL_AUTO,
  EFFECTIVE = 1 << RAYL_MODEL_PRESSURE | 1 << RAYL_MODEL_VELOCITY | AUTO,
  WEAK = EFFECTIVE | 1 << RAYL_MODEL_LINEAR | 1 << RAYL_MODEL_SECOND_ORDER,
  STEPPING = 1 << RAYL_MODEL_TIME_DOMAIN,
  NONLINEAR = STEPPING | 1 << RAYL_MODEL_HARMONIC_BALANCE | AUTO,
};

static const char *model(int index) {
  return index <= RAYL_MODEL_AUTO ? rayl_model_name((rayl_model)index) : NULL;
}

static const char *scheme(int index) {
  static const char *const names[] = {
      [RAYL_SCHEME_IMEX] = "imex", [RAYL_SCHEME_CRANK_NICOLSON] = "crank-nicolson"};
  return index < RAYL_LENGTH(names) ? names[index] : NULL;
}

#define FIELD(type, field)                                                                         \
  .kind = RAYL_OPTION_##type, .offset = offsetof(rayl_options, field),                             \
  .size = sizeof((rayl_options *)0)->field
#define INTEGER(field, from, to) FIELD(INTEGER, field), .least = (from), .most = (to)
#define READING .rayl_only = true, .commands = SOLVER | GEN

const rayl_option_row rayl_option_table[] = {
    {"output", "DIR", "the folder to write (default: the case's name with .out)",
     FIELD(TEXT, output), .letter = 'o', .commands = SOLVING | GEN},
    {"set", "NAME=VALUE", "set a param, omega or frequency; repeatable",
     .kind = RAYL_OPTION_ASSIGNMENT, .commands = SOLVER},
    {"over", "NAME=VALUES", "vary a param, omega or frequency: A,B,C or FROM:TO:COUNT[:log]",
     .kind = RAYL_OPTION_SPAN, .commands = STUDIES},
    {"no-fit", NULL, "solve at every frequency of a sweep, and list no resonances",
     FIELD(FLAG, no_fit), .commands = SWEEP},
    {"near", "OMEGA", "the angular frequency to look about (default: the case's)",
     FIELD(NUMBER, near), .least = 1e-30, .most = 1e30, .commands = 1 << RAYL_COMMAND_MODES},
    {"near-hz", "F", "the same as a frequency, in hertz", FIELD(NUMBER, near_hz), .least = 1e-30,
     .most = 1e30, .commands = 1 << RAYL_COMMAND_MODES},
    {"count", "N", "the number of modes to list (default: 6)", INTEGER(count, 1, 200),
     .commands = 1 << RAYL_COMMAND_MODES},
    {"model", "NAME", "the equations to solve", FIELD(CHOICE, settings.model), .choice = model,
     .commands = SOLVER},
    {"fields", "LIST", "the fields whose model error matters, such as p1,v0 (default: all)",
     FIELD(SET, settings.judging.fields), .choice = rayl_field_name, .commands = JUDGED,
     .models = WEAK},
    {"accuracy", "X", "the model error that --model auto allows (default: 0.01)",
     FIELD(TOLERANCE, settings.judging.accuracy), .commands = JUDGED, .models = AUTO},
    {"verify", NULL, "measure the model error against the full equations",
     FIELD(FLAG, settings.judging.verify), .commands = JUDGED, .models = WEAK},
    {"order", "N", "order of an effective model: 0, 1 or 2", INTEGER(settings.order, 0, 2),
     .commands = SOLVER & ~CONVERGE, .models = EFFECTIVE},
    {"published", NULL, "the effective model as published, without the corrections",
     FIELD(FLAG, settings.published), .commands = SOLVER, .models = EFFECTIVE},
    {"no-thermal", NULL, "leave out the fluid's thermal losses", FIELD(FLAG, settings.no_thermal),
     .commands = SOLVER},
    {"tolerance", "X", "relative error to reach in each harmonic",
     FIELD(TOLERANCE, settings.tolerance), .commands = SOLVER},
    {"harmonics", "K", "fix the highest harmonic", INTEGER(settings.harmonics, 1, 100000),
     .commands = SOLVER, .models = NONLINEAR},
    {"degree", "N", "fix the polynomial degree of each element",
     INTEGER(settings.resolution.degree, 4, 1024), .commands = SOLVER},
    {"modes", "M", "fix the Fourier modes to -M..M", INTEGER(settings.resolution.modes, 1, 1000000),
     .commands = SOLVER},
    {"scheme", "NAME", "the time stepper", FIELD(CHOICE, settings.time.scheme), .choice = scheme,
     .commands = SOLVER & ~CONVERGE, .models = STEPPING},
    {"steps", "N", "fix the time steps a period", INTEGER(settings.time.steps, 4, 10000000),
     .commands = SOLVER & ~CONVERGE, .models = STEPPING},
    {"periods", "N", "step through at most N periods", INTEGER(settings.time.periods, 1, INT_MAX),
     .commands = SOLVER & ~CONVERGE, .models = STEPPING},
    {"from-rest", NULL, "start stepping from rest, not from the linear solution",
     FIELD(FLAG, settings.time.from_rest), .commands = SOLVER & ~CONVERGE, .models = STEPPING},
    {"resume", NULL, "go on with the unfinished work in the output folder", FIELD(FLAG, resume),
     .commands = 1 << RAYL_COMMAND_RUN | SWEEP, .models = STEPPING},
    {"checkpoint-seconds", "S", "save a checkpoint every S seconds (default: 60)",
     FIELD(NUMBER, checkpoint_seconds), .least = 0.001, .most = 1e9,
     .commands = 1 << RAYL_COMMAND_RUN, .models = STEPPING},
    {"max-unknowns", "N", "refuse to solve for more than N unknowns",
     INTEGER(settings.limits.unknowns, 1, INT_MAX), .commands = SOLVER},
    {"max-harmonics", "K", "refuse to go beyond harmonic K",
     INTEGER(settings.limits.harmonics, 1, 100000), .commands = SOLVER},
    {"max-points", "N", "refuse a study of more than N points", INTEGER(max_points, 1, INT_MAX),
     .commands = STUDIES},
    {"max-case-seconds", "S", "stop a case's script after S seconds",
     FIELD(NUMBER, case_limits.seconds), .least = 0.01, .most = 1e6, READING},
    {"max-case-memory", "MB", "stop a case's script at MB megabytes",
     INTEGER(case_limits.megabytes, 4, 1 << 20), READING},
    {"max-nodes", "N", "refuse expressions of more than N operations",
     INTEGER(case_limits.nodes, 1, INT_MAX), READING},
    {"max-outline-points", "N", "refuse an outline of more than N points",
     INTEGER(case_limits.outline_points, 1, INT_MAX), READING},
    {"threads", "N", "threads to use (default: 1, and all cores for a sweep)",
     INTEGER(settings.threads, 1, 1024), .commands = SOLVING},
    {"no-fields", NULL, "write only summary.json, without the files of the fields",
     FIELD(FLAG, no_fields), .commands = 1 << RAYL_COMMAND_RUN | 1 << RAYL_COMMAND_MODES},
    {"report", NULL, "also draw report.html", FIELD(FLAG, report), .commands = SOLVING},
    {"quiet", NULL, "print only warnings and errors", FIELD(FLAG, quiet), .letter = 'q',
     .commands = ALL},
    {"help", NULL, "show this help", FIELD(FLAG, help), .letter = 'h', .commands = ALL},
    {"version", NULL, "show the version", FIELD(FLAG, version), .commands = ALL},
};

const int rayl_option_count = RAYL_LENGTH(rayl_option_table);
_Static_assert(RAYL_LENGTH(rayl_option_table) <= 64, "rayl_options.given has a bit for each row");

bool rayl_option_applies(const rayl_option_row *option, rayl_program program,
                         rayl_command command) {
  if (option->rayl_only && program != RAYL_PROGRAM_RAYL) return false;
  return command == RAYL_COMMAND_NONE || (option->commands >> command & 1);
}
