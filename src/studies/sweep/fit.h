// SPDX-License-Identifier: GPL-3.0-or-later
// The rows and the resonances of a line, from a few solves and rational fits to them.
#pragma once

#include "studies/sweep/findings.h"
#include "studies/sweep/queue.h"

// With `whole` it saves the rows that it has solved and those that the fit holds to the tolerance.
// Any others are left to be solved one by one. It uses up to so many threads.
rayl_findings rayl_line_fit(rayl_arena *arena, const rayl_sweep_line *line, bool whole, int threads,
                            rayl_work_queue queue);
