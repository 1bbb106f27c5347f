// SPDX-License-Identifier: GPL-3.0-or-later
// A row that is not solved: its numbers from the fit, and its verdict from the solves beside it.
#pragma once

#include "studies/sweep/surrogate.h"

typedef struct {
  const rayl_sample *samples; // the two on either side
  double gains[2];            // at omega, as the fit has them there
} rayl_row_neighbours;

rayl_row_neighbours rayl_row_neighbours_of(const rayl_surrogate *surrogate,
                                           const rayl_sample samples[2]);

// `second_gain` is that at 2 omega, or 0 for the neighbours'. NULL if the fit is not good enough at
// this row.
const char *rayl_fitted_row(rayl_arena *arena, const rayl_surrogate *surrogate,
                            rayl_line_place place, const rayl_row_neighbours *neighbours,
                            double second_gain);
