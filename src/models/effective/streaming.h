// SPDX-License-Identifier: GPL-3.0-or-later
// The steady streaming of the effective models: Stokes flow at order 1, and at order 2 the
// Navier-Stokes equations with the wave's mass flux and Rayleigh's slip.
#pragma once

#include "models/effective/wave.h"

// What the mean pressure and the mean temperature need of it.
typedef struct {
  rayl_vector_field flux; // of mass, over the mean density
  double complex *q;      // its own pressure; NULL where that is too small to count
  // For each wall, rayl_forced_layer.kirchhoff. NULL unless the wave is thermal.
  double complex **kirchhoff;
} rayl_streaming;

rayl_status rayl_streaming_solve(rayl_arena *arena, rayl_solution *solution, const rayl_wave *wave,
                                 const rayl_solution *guess, rayl_streaming *streaming);
