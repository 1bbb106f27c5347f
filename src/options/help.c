// SPDX-License-Identifier: GPL-3.0-or-later
// The text of --help.
#include "options/options.h"

static void print_option(FILE *out, const rayl_option_row *option) {
  enum { COLUMN = 28 };
  int width = option->letter ? fprintf(out, "  -%c, ", option->letter) : fprintf(out, "      ");
  width += fprintf(out, "--%s %s", option->name, option->argument ? option->argument : "");
  fprintf(out, "%*s%s", width < COLUMN ? COLUMN - width : 1, "", option->help);
  if (option->choice) {
    fprintf(out, ":\n%*s", COLUMN, "");
    for (int i = 0; option->choice(i); i++) fprintf(out, "%s%s", i ? ", " : "", option->choice(i));
  }
  fputc('\n', out);
}

static void print_commands(FILE *out, rayl_program program) {
  fputs("Commands:\n", out);
  for (rayl_command command = 0; command < RAYL_COMMANDS; command++) {
    const rayl_command_row *const row = &rayl_command_table[command];
    if (program == RAYL_PROGRAM_RAYL)
      fprintf(out, "  %-8s %-5s %s\n", row->name, row->operand, row->help);
    else if (rayl_command_is_solvers(command))
      fprintf(out, "  %-9s %s\n", row->name, row->help);
  }
}

static void print_options(FILE *out, rayl_program program, rayl_command command) {
  for (int i = 0; i < rayl_option_count; i++)
    if (rayl_option_applies(&rayl_option_table[i], program, command))
      print_option(out, &rayl_option_table[i]);
}

void rayl_options_help(FILE *out, rayl_program program, rayl_command command) {
  const bool solver = program == RAYL_PROGRAM_SOLVER;
  const char *const name = solver ? "solver" : "rayl";
  if (command == RAYL_COMMAND_NONE) {
    fprintf(out, "Usage: %s [OPTIONS]\n", solver ? "solver [COMMAND]" : "rayl COMMAND OPERAND");
    fputs("Nonlinear thermoviscous acoustics in small devices.\n\n", out);
    print_commands(out, program);
    fputs("\nOptions of run:\n", out);
    print_options(out, program, RAYL_COMMAND_RUN);
    fprintf(out, "\n'%s COMMAND --help' lists the options of another command.\n", name);
  } else {
    const rayl_command_row *const row = &rayl_command_table[command];
    fprintf(out, "Usage: %s %s%s%s [OPTIONS]\n  %s\n\nOptions:\n", name, row->name,
            solver ? "" : " ", solver ? "" : row->operand, row->help);
    print_options(out, program, command);
  }
  fputs("\nExit status: 0 done, 1 the system failed, 2 wrong case or command line,\n"
        "3 no trustworthy result.\n",
        out);
}
