// SPDX-License-Identifier: GPL-3.0-or-later
// summary.json. A study takes the header, adds arrays of its own, and writes it.
#pragma once

#include "case/problem.h"
#include "io/folder.h"
#include "io/json.h"
#include "io/result.h"

// What every command says: the case, the settings, and from `verdict` only resolved, failure,
// estimated_error, warnings and solve_seconds. The arena owns the object.
json_t *rayl_summary_header(rayl_arena *arena, const char *command, const rayl_problem *problem,
                            const rayl_result *verdict);

// A new object with the x, y and perhaps z of a point.
json_t *rayl_summary_position(const rayl_samples *samples, int point);

// Adds a run's own results to an object: its resolution, norms, probes, walls, power and particles.
void rayl_summary_add_run(json_t *summary, const rayl_result *result);

rayl_status rayl_summary_write(rayl_transaction *transaction, json_t *summary);
