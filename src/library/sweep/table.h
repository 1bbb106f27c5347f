// SPDX-License-Identifier: GPL-3.0-or-later
// The finished rows of a sweep, read back from its ledger one at a time.
#pragma once

#include "library/job.h"
#include "library/sweep/resonances.h"

struct rayl_sweep_table {
  const rayl_study *study;
  rayl_ledger *ledger;
  const char *heading;
  rayl_sweep_resonances found;
  rayl_tally tally;

  // From rayl_sweep_table_count_up.
  int columns;
  char **names, **cells; // the cells are those of the row last read
  int peak;              // the resolved point with the largest p1, or -1
};

// Reads all rows once, and adds them to the tally.
rayl_status rayl_sweep_table_count_up(rayl_arena *arena, rayl_sweep_table *table);

rayl_status rayl_sweep_table_read(const rayl_sweep_table *table, int point);

// Of the row last read. NULL and NaN if there is no such column.
const char *rayl_sweep_table_text(const rayl_sweep_table *table, const char *name);
double rayl_sweep_table_number(const rayl_sweep_table *table, const char *name);
