// SPDX-License-Identifier: GPL-3.0-or-later
// Tables as CSV (RFC 4180, but a row is always one line). The calls that write a row also write the
// heading, so the two cannot drift apart.
#pragma once

#include <stdbool.h>
#include <stdio.h>

#include "base/status.h"

typedef struct {
  FILE *out;
  bool heading; // write the columns' names in place of the values
  bool begun;
  int digits; // of a number, or 0 for as many as it takes to read back exactly
} rayl_csv;

// A value that is not finite leaves the cell empty.
RAYL_PRINTF(3, 4) void rayl_csv_number(rayl_csv *csv, double value, const char *name, ...);

// Text that a spreadsheet would take for a formula gets an apostrophe in front.
void rayl_csv_text(rayl_csv *csv, const char *text, const char *name);

void rayl_csv_end_row(rayl_csv *csv);

// Splits a line in place into exactly `count` cells. False if it has more or fewer.
bool rayl_csv_split(char *line, int count, char **cells);
int rayl_csv_count(const char *line);

// NaN unless the cell is a number.
double rayl_csv_value(const char *cell);
