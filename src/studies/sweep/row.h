// SPDX-License-Identifier: GPL-3.0-or-later
// The columns of sweep.csv. They depend on the case and the model, and never on a point.
#pragma once

#include "studies/study.h"

void rayl_sweep_write_heading(FILE *out, const rayl_study *study);

// The results have so many digits, or with 0 read back exactly.
const char *rayl_sweep_row(rayl_arena *arena, const rayl_study *study, int point,
                           rayl_status status, const rayl_solved *solved, int digits);

int rayl_sweep_port_count(const rayl_case *definition);

// "s21", for the ports out = 1 and in = 0.
const char *rayl_sweep_scattering_name(rayl_arena *arena, int ports, int out, int in);
