// SPDX-License-Identifier: GPL-3.0-or-later
// Harmonic 1 near a wall and relative to it, to leading order, far field included. Its products
// force the layers of harmonics 0 and 2.
#pragma once

#include "models/effective/vector_profile.h"
#include "models/effective/wave.h"

typedef struct {
  rayl_vector_profile along; // the velocity along the wall
  rayl_profile *inward;
  rayl_profile *scalars[2]; // p and theta
  rayl_profile *entropy;    // zero unless the wave is `thermal`
  rayl_profile *condensation;
} rayl_near_wall;

rayl_near_wall rayl_near_wall_of(rayl_arena *arena, const rayl_wave *wave, const rayl_wall *wall);

// As the first factor of a product at harmonic k: harmonic 2 is a b / 2, and the mean is the real
// part of conj(a) b / 2. It has the wall's taper, and so every product does.
rayl_near_wall rayl_near_wall_as_factor(const rayl_near_wall *b, int k);
