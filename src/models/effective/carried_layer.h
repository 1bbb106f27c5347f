// SPDX-License-Identifier: GPL-3.0-or-later
// What a moving wall adds to the layer of harmonic 0 or 2 by carrying the layer of harmonic 1.
#pragma once

#include "models/effective/free_layers.h"

// All zero on a wall at rest.
typedef struct {
  rayl_layer_sum layer;
  rayl_vector_profile flux; // along the wall: what the layer's mass lacks where the wall shears
  rayl_profile *stretch;    // div xi along the wall, as the first factor of a product

  // What the far field must have on the wall. Along n that is its mass flux over the mean density.
  rayl_vector_field velocity;
  double complex *theta;
} rayl_carried_layer;

rayl_carried_layer rayl_layer_carried(rayl_arena *arena, const rayl_solution *solution,
                                      const rayl_wave *wave, const rayl_wall *wall, int k);
