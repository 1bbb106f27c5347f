// SPDX-License-Identifier: GPL-3.0-or-later
// The wave within a layer's thickness of the corners, where no effective field is right.
#pragma once

#include "discretisation/wall.h"

// Integrals over a square of that thickness at each corner.
typedef struct {
  double sharp;   // of the squared slip, at re-entrant corners
  double loaded;  // the same where a wall ends on an impedance
  double blunt;   // the same at the other corners
  double squeeze; // of the squared pressure
} rayl_corner_sizes;

// Adds the two ends of a wall, from the squares at its points.
void rayl_corner_sizes_add(const rayl_problem *problem, const rayl_wall *wall, const double *slip,
                           const double *squeeze, rayl_corner_sizes *sizes);
