// SPDX-License-Identifier: GPL-3.0-or-later
// The quantities of a space on a wall, in the wall's frame.
#pragma once

#include "mesh/space/space.h"
#include "mesh/wall/wall.h"

// A quantity at one point of a wall, as a sum over nodes of the element there.
typedef struct {
  int element, count;
  int local[2 * (RAYL_MESH_MOST_DEGREE + 1)]; // in [component][eta][xi]
  int component[2 * (RAYL_MESH_MOST_DEGREE + 1)];
  double complex factor[2 * (RAYL_MESH_MOST_DEGREE + 1)];
} rayl_wall_functional;

// For a value, or the derivative along the wall of a scalar or of v . n, in order m. Any other
// quantity has no terms.
void rayl_wall_functional_at(const rayl_mesh_space *space, const rayl_mesh_wall *wall, int point,
                             int m, rayl_quantity quantity, rayl_wall_functional *functional);

// The Fourier coefficients of the fields on a wall; in a real space, of their real parts.
rayl_fields rayl_wall_orders(rayl_arena *arena, const rayl_mesh_space *space,
                             const rayl_mesh_wall *wall, const rayl_fields *fields);

__typeof__(rayl_space_evaluate_wall) rayl_mesh_evaluate_wall;
__typeof__(rayl_space_load_wall) rayl_mesh_load_wall;
