// SPDX-License-Identifier: GPL-3.0-or-later
// The rows of a sweep. They go to a journal in the result folder as they finish, in any order, and
// memory holds only where each one lies.
#pragma once

#include "studies/study.h"
#include "studies/sweep/queue.h"

#define RAYL_LEDGER_FILE "sweep.partial.csv"

typedef struct rayl_ledger rayl_ledger;

// `heading` is the table's, and `identity` tells this sweep from any other. With `resume` the rows
// that the folder has of the same sweep count as done, and those of another are RAYL_INPUT.
rayl_status rayl_ledger_open(rayl_arena *arena, const rayl_study *study, const char *folder,
                             const char *heading, unsigned long identity, bool resume,
                             rayl_ledger **ledger);

// Whether the folder has an unfinished sweep with the columns of release 0.1.0.
bool rayl_ledger_is_of_first_release(const char *folder);

int rayl_ledger_done(const rayl_ledger *ledger);

// Shares the missing points among so many workers, and shows a progress bar.
rayl_work_queue rayl_ledger_begin_points(rayl_ledger *ledger, int workers);

// The same for the lines that have no findings yet, one at a time. A row that is done stays as it
// is.
rayl_work_queue rayl_ledger_begin_lines(rayl_ledger *ledger);

// Once the workers have ended. Fails if a row could not be saved.
rayl_status rayl_ledger_end_work(rayl_ledger *ledger);

// After the work: a point's row or a line's findings, which lasts until the next call.
rayl_status rayl_ledger_read(rayl_ledger *ledger, int point, char **row);
