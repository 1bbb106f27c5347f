// SPDX-License-Identifier: GPL-3.0-or-later
// What a moving wall adds to the layer of harmonic 0 or 2 by carrying the layer of harmonic 1.
#pragma once

#include "models/effective/wave.h"

// All NULL on a wall at rest.
typedef struct {
  rayl_layer layer;
  const double complex *slip;    // of the far field along the wall
  const double complex *outflow; // its mass flux along n, over the mean density
} rayl_carried_layer;

rayl_carried_layer rayl_layer_carried(const rayl_solution *solution, const rayl_wave *wave,
                                      const rayl_wall *wall, int k);
