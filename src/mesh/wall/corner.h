// SPDX-License-Identifier: GPL-3.0-or-later
// What happens to a wall's data near its ends.
#pragma once

#include "mesh/wall/wall.h"

// A jump in the walls' velocity is spread over this distance on each side: a hundredth of the
// layer's thickness, or of the distance across the domain if that is less.
double rayl_jump_width(const rayl_problem *problem, const rayl_geometry *geometry);

// Whether the walls that meet at the start of a side move differently there.
bool rayl_corner_jumps(const rayl_problem *problem, const rayl_geometry *geometry, int side);

// Takes the velocity to a value that both walls share, and keeps the flow through this one.
void rayl_mesh_spread_jumps(const rayl_problem *problem, const rayl_wall *base,
                            rayl_vector_field velocity);

// rayl_wall.taper at the points of the section, or NULL.
double *rayl_wall_taper(rayl_arena *arena, const rayl_mesh_wall *wall);
