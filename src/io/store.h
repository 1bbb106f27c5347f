// SPDX-License-Identifier: GPL-3.0-or-later
// All the files of a run.
#pragma once

#include "case/problem.h"
#include "io/folder.h"
#include "io/json.h"
#include "io/result.h"

// Their names, then NULL.
extern const char *const rayl_run_files[], *const rayl_files_without_fields[];

json_t *rayl_run_summary(rayl_arena *arena, const rayl_problem *problem, const rayl_result *result);

// Writes the files of the fields, which repeat a part of the summary.
rayl_status rayl_store_run(rayl_transaction *transaction, const rayl_problem *problem,
                           const rayl_result *result, json_t *summary);
