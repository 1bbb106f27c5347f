// SPDX-License-Identifier: GPL-3.0-or-later
// How the walls of a mesh are made, and their table of methods.
#pragma once

#include "mesh/wall/wall.h"

// One for each side that is not on the axis. Returns their number.
int rayl_mesh_walls_create(rayl_arena *arena, const rayl_geometry *geometry,
                           const rayl_wall_layout *layout, const rayl_wall *const **walls);

extern const rayl_wall_methods rayl_mesh_wall_methods;
