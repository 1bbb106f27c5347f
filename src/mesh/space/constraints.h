// SPDX-License-Identifier: GPL-3.0-or-later
// The degrees of freedom that the walls and the axis fix.
#pragma once

#include "mesh/space/space.h"

// For m = 0, 1 or 2, which stands for all higher orders.
rayl_constraints rayl_constraints_create(rayl_arena *arena, const rayl_mesh_space *space, int m);

// Takes the velocity of order m, without its swirl's phase, into the nodes' frames or back. Node i
// is at u[i * stride].
void rayl_frames_turn(const rayl_mesh_space *space, int m, bool to_frames, int stride,
                      double complex *u);

// Gives what is fixed in order m of u its value in given[node], or zero without that. Overwrites
// it.
void rayl_mesh_set_fixed(const rayl_mesh_space *space, int m, double complex *given,
                         double complex *u);
