// SPDX-License-Identifier: GPL-3.0-or-later
// The boundary layers of the effective models, which bring the velocity to that of the wall.
#pragma once

#include "models/effective/carried_layer.h"

// Gives the solution those of harmonic 1, to the model's order.
void rayl_layers_first(rayl_solution *solution, const rayl_wave *wave);

// What the products of harmonic 1 do in the layer at frequency k omega, for k = 0 or 2.
typedef struct {
  int k;
  const rayl_profile *along;      // the forced tangential velocity
  const rayl_profile *flux_along; // the layer's part of p v / c^2
  const rayl_profile *flux_inward;
  rayl_carried_layer carried;
} rayl_forced_layer;

rayl_forced_layer rayl_layer_forced(const rayl_solution *solution, const rayl_wave *wave,
                                    const rayl_wall *wall, int k);

// The velocity along the wall that the far field must have if no free layer is to be left.
double complex *rayl_layer_slip(const rayl_forced_layer *forced);

// The mass flux over the mean density that leaves the far field through the wall. For k = 2 the
// free layer of the far field's own slip draws more, which the wall condition accounts for.
double complex *rayl_layer_suction(const rayl_forced_layer *forced, const rayl_problem *problem);

// The whole layer: for k = 2 a free layer is added, which also stops the far field's velocity
// `slip` along the wall. The inward part follows from the conservation of mass.
rayl_layer rayl_layer_complete(const rayl_forced_layer *forced, const rayl_problem *problem,
                               const double complex *slip);

// `layer` plus the velocity of the thermal layer under the pressure p on the wall.
rayl_layer rayl_layer_with_thermal(rayl_layer layer, const rayl_medium *medium,
                                   const double complex *p);

// The published layer of harmonic 2: the free one alone, without an inward part.
rayl_layer rayl_layer_free(rayl_arena *arena, const rayl_problem *problem, const rayl_wall *wall,
                           const double complex *slip);
