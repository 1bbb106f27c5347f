// SPDX-License-Identifier: GPL-3.0-or-later
// The narrowest gap: the shortest straight line through the fluid that meets a wall at a right
// angle at both ends. It is an ellipse's minor axis, a peanut's waist and a channel's height.
#pragma once

#include "geometry/map.h"

typedef struct {
  double length;     // infinite if there is none
  double complex at; // on a wall
} rayl_least_length;

rayl_least_length rayl_narrowest_gap(const rayl_map *map);
