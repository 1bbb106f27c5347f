// SPDX-License-Identifier: GPL-3.0-or-later
// The gain at 2 omega between the solves of a band. It has the resonances of harmonic 2, which the
// band's own fit cannot show. The fit does give the pressure, and so the source of a rough solve.
#pragma once

#include "studies/sweep/band.h"

typedef struct rayl_overtone rayl_overtone;

// For a band and its finished fit. NULL if that gain does not matter to the model's error there.
const rayl_overtone *rayl_overtone_create(rayl_arena *arena, const rayl_band *band,
                                          const rayl_surrogate *surrogate, int threads);

// At one of the line's rows within the band.
double rayl_overtone_gain(const rayl_overtone *overtone, int row);
