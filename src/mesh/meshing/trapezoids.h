// SPDX-License-Identifier: GPL-3.0-or-later
// The trapezoidal decomposition of a section. With the direction of the sweep pointing right, a
// line runs up and down from each vertex to the next wall.
#pragma once

#include "mesh/meshing/coarse.h"

typedef struct {
  int station[2]; // its left and right ends; those that lie on one line share a station
  int side[2];    // below and above
  double t[2][2]; // [below or above][left or right]
} rayl_trapezoid;

typedef struct {
  const rayl_section *section;
  double complex direction;
  double tolerance; // within which two coordinates are the same
  int count, station_count;
  rayl_trapezoid *all;
  int *vertex_station; // [side]: that of its start
} rayl_trapezoids;

// They are divided until each makes a good patch whose sides bulge by no more than `sag` times its
// height. False if a side is too steep, or the section ends in a tip.
bool rayl_trapezoids_create(rayl_arena *arena, const rayl_section *section,
                            double complex direction, double sag, rayl_trapezoids *trapezoids);
