// SPDX-License-Identifier: GPL-3.0-or-later
// A filter that fills the holes in the manual page and the completion from the tables of commands
// and options, so that neither can fall behind the program. A hole takes a whole line.
#include <stdlib.h>

#include "base/version.h"
#include "options/options.h"

static void roff(const char *text) {
  for (; *text; text++) {
    if (*text == '-' || *text == '\\') putchar('\\');
    putchar(*text);
  }
}

static bool takes(rayl_command command, const rayl_option_row *option) {
  return rayl_option_applies(option, RAYL_PROGRAM_RAYL, command);
}

static void man_title(void) { puts(".TH RAYL 1 \"\" \"Rayl " RAYL_VERSION "\" \"User Commands\""); }

static void man_commands(void) {
  for (const rayl_command_row *row = rayl_command_table; row < rayl_command_table + RAYL_COMMANDS;
       row++) {
    printf(".TP\n\\fB%s\\fP \\fI%s\\fP\n", row->name, row->operand);
    roff(row->help);
    putchar('\n');
  }
}

static void man_option(const rayl_option_row *option) {
  puts(".TP");
  if (option->letter) printf("\\fB\\-%c\\fP, ", option->letter);
  printf("\\fB\\-\\-");
  roff(option->name);
  printf("\\fP \\fI%s\\fP\n\\&", option->argument ? option->argument : "");
  roff(option->help);
  for (int i = 0; option->choice && option->choice(i); i++) {
    printf(i ? ", " : ": ");
    roff(option->choice(i));
  }
  const char *separator = "\n[";
  for (rayl_command command = 0; command < RAYL_COMMANDS; command++) {
    if (!takes(command, option)) continue;
    printf("%s%s", separator, rayl_command_table[command].name);
    separator = ", ";
  }
  puts("]");
}

static void man_options(void) {
  for (int i = 0; i < rayl_option_count; i++) man_option(&rayl_option_table[i]);
}

static void completion_commands(void) {
  for (rayl_command command = 0; command < RAYL_COMMANDS; command++)
    printf("    [%s]=%s\n", rayl_command_table[command].name, rayl_command_table[command].operand);
}

static void completion_options(void) {
  for (rayl_command command = 0; command < RAYL_COMMANDS; command++) {
    printf("    [%s]='", rayl_command_table[command].name);
    for (int i = 0; i < rayl_option_count; i++)
      if (takes(command, &rayl_option_table[i])) printf(" --%s", rayl_option_table[i].name);
    puts("'");
  }
}

static void completion_arguments(void) {
  for (const rayl_option_row *option = rayl_option_table;
       option < rayl_option_table + rayl_option_count; option++) {
    if (!option->argument) continue;
    if (option->letter) printf("    [-%c]='%s'\n", option->letter, option->argument);
    printf("    [--%s]='%s", option->name, option->choice ? "" : option->argument);
    for (int i = 0; option->choice && option->choice(i); i++) printf(" %s", option->choice(i));
    puts("'");
  }
}

static const struct {
  const char *hole;
  void (*fill)(void);
} holes[] = {{"@TITLE@", man_title},
             {"@COMMANDS@", man_commands},
             {"@OPTIONS@", man_options},
             {"@OPERAND_OF_COMMAND@", completion_commands},
             {"@OPTIONS_OF_COMMAND@", completion_options},
             {"@ARGUMENT_OF_OPTION@", completion_arguments},
             {NULL, NULL}};

int main(void) {
  char line[1024];
  while (fgets(line, sizeof line, stdin)) {
    int i = 0;
    while (holes[i].hole && !strstr(line, holes[i].hole)) i++;
    if (holes[i].hole)
      holes[i].fill();
    else
      fputs(line, stdout);
  }
  return fflush(stdout) == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
