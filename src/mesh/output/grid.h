// SPDX-License-Identifier: GPL-3.0-or-later
// The output grid is the Lobatto nodes of each element of a fine mesh, as [eta][xi][angle].
#pragma once

#include "mesh/domain.h"
#include "mesh/wall/foot.h"

// Where a grid's points lie in the elements of a kept domain, and beside its walls.
typedef struct {
  const struct rayl_kept_domain *kept;
  const rayl_element_point **places; // [block][point]; NULL for a block that is an element
  double *within;                    // [wall]: how far from it the next holds
  const rayl_side_point **nearest;   // [wall][block], and then [point]; NULL if none is that near
} rayl_grid_survey;

typedef struct {
  rayl_output_grid base;
  const rayl_mesh_resolution *resolution;
  rayl_fine_mesh mesh;
  const double *nodes; // along an element
  int count;           // an element's points in the section
  const double complex *z;
  rayl_points points;
  const rayl_grid_survey *survey; // NULL unless the grid is kept
} rayl_mesh_grid;

static inline const rayl_mesh_grid *rayl_mesh_grid_of(const rayl_output_grid *grid) {
  return (const rayl_mesh_grid *)grid;
}

__typeof__(rayl_output_grid_create) rayl_mesh_grid_create;
