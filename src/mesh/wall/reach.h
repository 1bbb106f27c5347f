// SPDX-License-Identifier: GPL-3.0-or-later
// How far a wall's normals go into the fluid: to the facing wall, and until they meet.
#pragma once

#include "mesh/wall/wall.h"

// rayl_wall.across at the points of the section.
double *rayl_wall_clearance(rayl_arena *arena, const rayl_mesh_wall *wall);

__typeof__(rayl_wall_reach) rayl_mesh_wall_reach;
