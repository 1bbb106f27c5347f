// SPDX-License-Identifier: GPL-3.0-or-later
// What the commands print.
#pragma once

#include <stdio.h>

#include "case/problem.h"
#include "io/result.h"

// On standard error.
void rayl_print_model_error(FILE *out, const rayl_model_error *error);

void rayl_print_warnings(const rayl_warnings *warnings);

// One line: the case, the model and the parameters.
void rayl_print_heading(FILE *out, const rayl_problem *problem);

// The error estimate, then the resolution and the time.
void rayl_print_verdict(FILE *out, const rayl_problem *problem, const rayl_result *result);

// The heading, the verdict, and what the run has of norms, probes, power and particles.
void rayl_print_run(FILE *out, const rayl_problem *problem, const rayl_result *result);
