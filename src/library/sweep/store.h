// SPDX-License-Identifier: GPL-3.0-or-later
// The files of a sweep.
#pragma once

#include "library/sweep/table.h"

// They take the place of the ledger.
rayl_status rayl_sweep_store(const rayl_sweep_table *table, const char *folder);

// Removes the ledger of a sweep that has no result.
rayl_status rayl_sweep_discard(const char *folder);
