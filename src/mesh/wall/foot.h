// SPDX-License-Identifier: GPL-3.0-or-later
// From a wall into the fluid along its normals, and back.
#pragma once

#include "mesh/wall/wall.h"

// rayl_wall.across at the points of the section.
double *rayl_wall_clearance(rayl_arena *arena, const rayl_mesh_wall *wall);

__typeof__(rayl_wall_reach) rayl_mesh_wall_reach;
__typeof__(rayl_wall_foot) rayl_mesh_wall_foot;
__typeof__(rayl_wall_expand) rayl_mesh_wall_expand;
__typeof__(rayl_wall_evaluate) rayl_mesh_wall_evaluate;

// What the search for one foot leaves for that of a point nearby. It starts as zeros.
typedef struct {
  bool near; // the last point was within reach, and had its foot at t
  double t;
  double complex centre; // of a disc that the wall is known to be beyond the reach of
  double radius;
} rayl_foot_hint;

// The foot of a point of the section at the angle theta. `within` is at most the wall's reach.
bool rayl_section_foot_on(const rayl_mesh_wall *wall, double complex z, double theta, double within,
                          rayl_foot_hint *hint, rayl_foot *foot);
