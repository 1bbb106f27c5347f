// SPDX-License-Identifier: GPL-3.0-or-later
// Solves at a few frequencies of a line, until a rational fit has the rest.
#pragma once

#include "studies/sweep/findings.h"
#include "studies/sweep/queue.h"

// With `whole` it saves the rows that it has solved and those that the fit holds to the tolerance.
// Any others are left to be solved one by one. It uses up to so many threads.
rayl_findings rayl_line_fit(rayl_arena *arena, const rayl_sweep_line *line, bool whole, int threads,
                            rayl_work_queue queue);
