// SPDX-License-Identifier: GPL-3.0-or-later
// How the mean square of a drive is shared among azimuthal orders, and among elements.
#pragma once

#include "mesh/wall/wall.h"

enum { RAYL_IN_VOLUME = -1 };

// A field of the case, in the volume or on the walls that are `boundary`.
typedef struct {
  const rayl_problem *problem;
  const rayl_geometry *geometry;
  const char *name;
  int line, components, boundary;
  rayl_field_kernel *kernel;
} rayl_drive;

// Gauss points of a mesh at equally spaced angles, laid out inside as on its walls.
typedef rayl_wall_layout rayl_drive_grid;

// With about `samples` points in the section, and at least those of the resolution's degree.
rayl_status rayl_drive_grid_create(rayl_arena *arena, const rayl_drive *drive,
                                   const rayl_mesh_resolution *resolution, int samples, int angles,
                                   rayl_drive_grid *grid);

// Sets shares[|m|], up to half the angles. Those of a drive that vanishes are zero.
rayl_status rayl_drive_orders(const rayl_drive *drive, const rayl_drive_grid *grid, double *shares);

// Sets shares[element] to what lies in the degrees from `first` on, along either direction.
rayl_status rayl_drive_tails(const rayl_drive *drive, const rayl_drive_grid *grid, int first,
                             double *shares);
