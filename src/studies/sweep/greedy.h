// SPDX-License-Identifier: GPL-3.0-or-later
// Where a fit needs its next solves: where its estimated error is largest.
#pragma once

#include "studies/sweep/surrogate.h"

// The larger of the two errors over what the sweep aims at. A row's counts only on a row.
double rayl_fit_excess(const rayl_sampling *sampling, rayl_line_place place,
                       rayl_surrogate_error error);

typedef struct {
  int count;
  rayl_line_place *places; // the most urgent first, and at most one between two samples
  int failing;             // how many of them are beyond the aim
  rayl_line_place loudest; // a row far louder than any sample, if its point is not -1
} rayl_proposal;

// The samples are in rising order. Without a surrogate it halves the widest gaps.
rayl_proposal rayl_greedy_propose(rayl_arena *arena, const rayl_sampling *sampling,
                                  const rayl_surrogate *surrogate, int count,
                                  const rayl_sample *samples);
