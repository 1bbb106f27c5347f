// SPDX-License-Identifier: GPL-3.0-or-later
// A section with its coarse mesh. A place is (u, v) in a patch, and the angle around the axis.
#pragma once

#include "discretisation/method.h"
#include "mesh/meshing/fine.h"

typedef struct {
  rayl_geometry base;
  rayl_coarse_mesh coarse;
  const rayl_case *definition;
  double misfit;                  // the largest of any side
  struct rayl_kept_domains *kept; // NULL unless it is for many solves
} rayl_mesh_geometry;

static inline const rayl_mesh_geometry *rayl_mesh_geometry_of(const rayl_geometry *geometry) {
  return (const rayl_mesh_geometry *)geometry;
}

static inline const rayl_section *rayl_section_of(const rayl_geometry *geometry) {
  return &rayl_mesh_geometry_of(geometry)->coarse.section;
}

// Whether the flow is symmetric about a side, which then has no layer: the axis, or a slip plane.
bool rayl_side_is_mirror(const rayl_geometry *geometry, int side);

// The angle that the flow meets at the start of a side, which a mirror doubles, and so does an
// obtuse joint with a loaded boundary. Exactly pi if smooth.
double rayl_corner_angle(const rayl_geometry *geometry, int side);

// Points of the section, z[block][point], at equally spaced angles: [block][angle][point]. One
// angle is the plane.
rayl_points rayl_points_around(rayl_arena *arena, int blocks, int count, const double complex *z,
                               int angles);

__typeof__(rayl_geometry_locate) rayl_mesh_locate, rayl_mesh_follow;
