// SPDX-License-Identifier: GPL-3.0-or-later
// A row that is not solved: its numbers from the fit, and its verdict from the solves beside it.
#pragma once

#include "studies/sweep/surrogate.h"

// `gains` are those of the two samples. NULL if the fit is not good enough at this row.
const char *rayl_fitted_row(rayl_arena *arena, const rayl_surrogate *surrogate,
                            rayl_line_place place, const rayl_sample beside[2],
                            const double gains[2]);
