// SPDX-License-Identifier: GPL-3.0-or-later
#include "io/csv.h"

#include <math.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "io/digits.h"

static void begin_cell(rayl_csv *csv) {
  if (csv->begun) fputc(',', csv->out);
  csv->begun = true;
}

void rayl_csv_text(rayl_csv *csv, const char *text, const char *name) {
  if (csv->heading) text = name;
  begin_cell(csv);
  // Where the decimal mark is a comma, a spreadsheet splits at semicolons.
  const bool quoted = strpbrk(text, ",;\"");
  if (quoted) fputc('"', csv->out);
  bool at_start = true;
  for (const unsigned char *c = (const void *)text; *c; c++) {
    if (at_start && strchr("=+-@", *c)) fputc('\'', csv->out);
    if (*c == '"') fputc('"', csv->out);
    fputc(*c < ' ' ? ' ' : *c, csv->out);
    at_start = *c == ';' || (at_start && *c <= ' ');
  }
  if (quoted) fputc('"', csv->out);
}

void rayl_csv_number(rayl_csv *csv, double value, const char *name, ...) {
  char text[128] = "";
  if (csv->heading) {
    va_list arguments;
    va_start(arguments, name);
    vsnprintf(text, sizeof text, name, arguments);
    va_end(arguments);
    rayl_csv_text(csv, "", text);
    return;
  }
  if (isfinite(value))
    snprintf(text, sizeof text, "%.*g", csv->digits ? csv->digits : rayl_exact_digits(value),
             value);
  begin_cell(csv);
  fputs(text, csv->out);
}

void rayl_csv_end_row(rayl_csv *csv) {
  fputc('\n', csv->out);
  csv->begun = csv->heading = false;
}

static bool ends_line(char c) { return c == '\0' || c == '\n' || c == '\r'; }

int rayl_csv_count(const char *line) {
  int count = 1;
  for (bool quoted = false; !ends_line(*line); line++) {
    quoted ^= *line == '"';
    count += *line == ',' && !quoted;
  }
  return count;
}

bool rayl_csv_split(char *line, int count, char **cells) {
  if (rayl_csv_count(line) != count) return false;
  char *to = *cells = line;
  bool quoted = false;
  for (const char *from = line; !ends_line(*from); from++) {
    if (*from == '"' && !(quoted && from[1] == '"')) {
      quoted = !quoted;
    } else if (*from == ',' && !quoted) {
      *to++ = '\0';
      *++cells = to;
    } else {
      from += *from == '"';
      *to++ = *from;
    }
  }
  *to = '\0';
  return true;
}

double rayl_csv_value(const char *cell) {
  char *end = NULL;
  const double value = strtod(cell, &end);
  return end > cell && !*end ? value : NAN;
}
