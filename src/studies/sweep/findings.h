// SPDX-License-Identifier: GPL-3.0-or-later
// What the fit of a line found besides its rows: the resonances, which are its poles.
#pragma once

#include "studies/sweep/surrogate.h"

typedef struct {
  int solves;
  int solved_rows, fitted_rows;
  bool complete; // the fit held over the whole line, so it has stepped over no resonance
  int count;
  double complex *resonances; // omega, rising
} rayl_findings;

// Appends the resonances with low <= x < high, and returns their number.
int rayl_findings_add(rayl_arena *arena, rayl_findings *findings, const rayl_surrogate *surrogate,
                      double low, double high);

// As a line of text for the ledger, and back. False for a text that is not one.
const char *rayl_findings_format(rayl_arena *arena, const rayl_findings *findings);
bool rayl_findings_parse(rayl_arena *arena, char *text, rayl_findings *findings);
