// SPDX-License-Identifier: GPL-3.0-or-later
// The resonances of a whole sweep and the count of its solves, for the summary and the terminal.
#pragma once

#include "studies/sweep/findings.h"
#include "studies/sweep/ledger.h"

// All zero if the sweep did not look for resonances.
typedef struct {
  int count;
  rayl_findings *lines;
  int resonances, fitted_rows;
  long solves; // with those of the rows that were solved one by one
  bool complete;
} rayl_sweep_resonances;

// Once the ledger has them all.
rayl_status rayl_sweep_resonances_read(rayl_arena *arena, const rayl_study *study,
                                       rayl_ledger *ledger, rayl_sweep_resonances *found);

void rayl_sweep_resonances_summarise(const rayl_study *study, const rayl_sweep_resonances *found,
                                     json_t *summary);
