// SPDX-License-Identifier: GPL-3.0-or-later
// What the products of harmonic 1 do in a wall's layer at the frequency k omega, for k = 0 or 2.
#pragma once

#include "models/effective/carried_layer.h"

typedef struct {
  // For k = 2 it includes the free layers that meet the wall conditions, but for those that stop
  // the far field's velocity along the wall and its head.
  rayl_layer_sum layer;

  // What the far field must have on the wall. Along n that is its mass flux over the mean density.
  // The rest concerns the mean alone.
  rayl_vector_field velocity;
  double complex *kirchhoff; // its temperature, or on an adiabatic wall the slope of that along n

  double complex stored; // the mass that the whole layer holds, over the mean density
} rayl_forced_layer;

// For k = 2, `offset` is the far field's temperature on the wall less its head.
rayl_forced_layer rayl_layer_forced(rayl_arena *arena, const rayl_solution *solution,
                                    const rayl_wave *wave, const rayl_wall *wall, int k,
                                    const double complex *offset);
