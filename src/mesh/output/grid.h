// SPDX-License-Identifier: GPL-3.0-or-later
// The output grid is the Lobatto nodes of each element of a fine mesh, as [eta][xi][angle].
#pragma once

#include "mesh/domain.h"

typedef struct {
  rayl_output_grid base;
  const rayl_mesh_resolution *resolution;
  rayl_fine_mesh mesh;
  const double *nodes; // along an element
  int count;           // an element's points in the section
  const double complex *z;
  rayl_points points;
} rayl_mesh_grid;

static inline const rayl_mesh_grid *rayl_mesh_grid_of(const rayl_output_grid *grid) {
  return (const rayl_mesh_grid *)grid;
}

__typeof__(rayl_output_grid_create) rayl_mesh_grid_create;
