// SPDX-License-Identifier: GPL-3.0-or-later
// The layers that no force drives. They bring a harmonic's far field to the velocity and the
// temperature of the wall.
#pragma once

#include "models/effective/vector_profile.h"
#include "models/effective/wave.h"

// A rayl_layer while it is built.
typedef struct {
  rayl_vector_profile v;
  rayl_profile *p, *theta;
} rayl_layer_sum;

rayl_layer_sum rayl_layer_sum_create(rayl_arena *arena, const rayl_wall *wall);
rayl_layer rayl_layer_keep(rayl_arena *arena, rayl_layer_sum sum);
rayl_layer_sum rayl_layer_reopen(rayl_arena *arena, const rayl_wall *wall, const rayl_layer *layer);

// Adds the thermal layer that has that theta on the wall, to the medium's order.
void rayl_layer_add_thermal(rayl_layer_sum sum, const rayl_medium *medium,
                            const double complex *theta);

// Gives the solution those of harmonic 1, to the model's order.
void rayl_layers_first(rayl_solution *solution, const rayl_wave *wave);
