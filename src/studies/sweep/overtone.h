// SPDX-License-Identifier: GPL-3.0-or-later
// The gain at 2 omega between the solves of a band. It has the resonances of harmonic 2, which the
// band's own fit cannot show. The fit does give the pressure, and so the source of a rough solve.
#pragma once

#include "studies/sweep/surrogate.h"

typedef struct rayl_overtone rayl_overtone;

// For the samples of a finished fit. NULL if that gain does not matter to their model error.
const rayl_overtone *rayl_overtone_create(rayl_arena *arena, const rayl_surrogate *surrogate,
                                          const rayl_preset *preset, int count,
                                          const rayl_sample *samples);

// Whether the gain is 1 there, as in a sealed cavity far below its resonances.
bool rayl_overtone_is_plain(const rayl_overtone *overtone, rayl_line_place place);

// From a solve at that place.
double rayl_overtone_solve(const rayl_overtone *overtone, rayl_line_place place);

// The response is rational too. This watches it for a fit of its own,
rayl_sampling rayl_overtone_sampling(rayl_arena *arena, const rayl_overtone *overtone);
// and this gives the gain from that fit.
double rayl_overtone_fitted(const rayl_overtone *overtone, const rayl_surrogate *response,
                            double x);
