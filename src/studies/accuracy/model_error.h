// SPDX-License-Identifier: GPL-3.0-or-later
// How far each field of a model is from the full equations: estimated, or with `verify` measured.
#pragma once

#include "studies/accuracy/estimate.h"

// Solves with the problem's model, and fills in the result's model_error. `causes` may be NULL.
rayl_status rayl_run_judged(rayl_arena *arena, const rayl_problem *problem,
                            const rayl_solution *guess, rayl_solution *solution,
                            rayl_result *result, rayl_error_causes *causes);

// The one of these fields that has the largest error, or -1 if none has any.
int rayl_worst_field(const double errors[RAYL_FIELDS], unsigned fields);

// Warns of the fields that the settings want, and that may be over 5 % off.
void rayl_model_error_warn(const rayl_settings *settings, rayl_result *result);
