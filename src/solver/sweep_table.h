// SPDX-License-Identifier: GPL-3.0-or-later
// From a full ledger to the result of a sweep: its verdict, its files and a short table.
#pragma once

#include "solver/commands.h"
#include "solver/sweep_findings.h"

// `tally` has the seconds, and the warnings that concern all points.
rayl_status rayl_sweep_conclude(const rayl_invocation *invocation, const rayl_study *study,
                                const char *heading, rayl_ledger *ledger,
                                const rayl_sweep_findings *found, rayl_tally *tally);
