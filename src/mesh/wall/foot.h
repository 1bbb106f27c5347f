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

rayl_section_points rayl_section_points_of(int count, const double complex *z);

typedef struct {
  double t;
  rayl_curve_jet jet;
} rayl_side_point;

// The wall's nearest point to each, with the parameter NaN unless it is closer than `within`, which
// is at most the wall's reach. False if none is, and then it may have written nothing.
bool rayl_wall_nearest(const rayl_mesh_wall *wall, const rayl_section_points *points, double within,
                       rayl_side_point *nearest);

typedef struct {
  int count;
  const double *theta;
  const double complex *phase; // e^{i theta}
} rayl_angles;

// Writes feet[point][angle] from those, or from NULL for none. Of a foot that is out of reach it
// writes only the distance. False if all are.
bool rayl_wall_feet(const rayl_mesh_wall *wall, const rayl_section_points *points,
                    const rayl_side_point *nearest, const rayl_angles *angles, double within,
                    rayl_foot *feet);

__typeof__(rayl_wall_foot) rayl_mesh_wall_foot;
