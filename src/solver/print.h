// SPDX-License-Identifier: GPL-3.0-or-later
// What the commands print.
#pragma once

#include <stdio.h>

#include "io/resonances.h"
#include "studies/study.h"

// On standard error.
void rayl_print_warnings(const rayl_warnings *warnings);

// The case, the verdict, and what the run has of norms, probes, power and particles.
void rayl_print_run(FILE *out, const rayl_problem *problem, const rayl_result *result);

void rayl_print_modes(FILE *out, const rayl_problem *problem, const rayl_resonances *found);

// Two lines: the case with what stays fixed, and the verdict.
void rayl_print_study(FILE *out, const rayl_study *study, const rayl_tally *tally, bool with_order);
