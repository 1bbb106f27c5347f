// SPDX-License-Identifier: GPL-3.0-or-later
// The errors that `rayl converge` stored, as curves.
#pragma once

#include "io/json.h"
#include "report/line_plot.h"

// Of the whole pressure, or with `field` of that one. The label gains the slope at the small end.
rayl_plotted_curve rayl_convergence_curve(rayl_arena *arena, const json_t *points,
                                          const char *field, int order, const char *label);
