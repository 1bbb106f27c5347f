// SPDX-License-Identifier: GPL-3.0-or-later
// From points in the fluid back to a wall, along its normals.
#pragma once

#include "mesh/wall/wall.h"

// rayl_mesh_wall.chords, from the side's parameter at the wall's points.
const struct rayl_chord *rayl_wall_chords(rayl_arena *arena, const rayl_mesh_wall *wall,
                                          const double *t);

// Points of the section, and a disc that holds them.
typedef struct {
  int count;
  const double complex *z;
  double complex centre;
  double radius;
} rayl_section_points;

typedef struct {
  int count;
  const double *theta;
  const double complex *phase; // e^{i theta}
} rayl_angles;

// Writes feet[point][angle]; of one that is out of reach, only the distance. `within` is at most
// the wall's reach. False if all are out of it.
bool rayl_section_feet(const rayl_mesh_wall *wall, const rayl_section_points *points,
                       const rayl_angles *angles, double within, rayl_foot *feet);

__typeof__(rayl_wall_foot) rayl_mesh_wall_foot;
