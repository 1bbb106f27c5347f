// SPDX-License-Identifier: GPL-3.0-or-later
// The coarse mesh of a section: a few patches that follow its shape, whatever the fields in it.
#pragma once

#include "geometry/section/section.h"
#include "mesh/meshing/box_tree.h"
#include "mesh/meshing/patch.h"

// A convex quadrilateral in the square of a patch. Its vertices run counter-clockwise, and edge k
// leads from vertex k to the next.
typedef struct {
  int patch;
  int vertex[4];
  double complex at[4];
  rayl_stretch edge[4];
} rayl_cell;

typedef struct {
  rayl_section section;
  int patch_count;
  const rayl_patch *patches;

  // A conforming mesh in which each patch is one cell or four. Vertex s is the start of side s.
  int vertex_count, cell_count;
  const rayl_cell *cells;

  const double *corner_scale; // [side]: the shortest edge at its start
  const rayl_box_tree *search;
} rayl_coarse_mesh;

// A point of the section, in coordinates that every fine mesh shares.
typedef struct {
  int patch;
  double complex at;
} rayl_patch_point;

// False if z is more than `allowance` outside the section; if less, a point of the boundary stands
// for it. The search starts from `point`, unless its patch is negative.
bool rayl_coarse_mesh_locate(const rayl_coarse_mesh *mesh, double complex z, double allowance,
                             rayl_patch_point *point);

// Whether the two have the same cells on like patches, so that a point of one means the like point
// of the other.
bool rayl_coarse_meshes_correspond(const rayl_coarse_mesh *a, const rayl_coarse_mesh *b);
