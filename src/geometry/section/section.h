// SPDX-License-Identifier: GPL-3.0-or-later
// The plane section of a case's domain, as loops of smooth sides. Points are x + iy, or r + iz in
// a body of revolution.
#pragma once

#include "base/warnings.h"
#include "case/problem.h"
#include "geometry/section/loop.h"

// No two sides meet, but for neighbours at their common vertex, where the angle is in (0, 2 pi).
typedef struct rayl_section {
  bool revolved; // about the axis r = 0
  int loop_count;
  const rayl_loop *loops; // the outer one, then the holes
  int side_count;
  const rayl_side *sides;   // of all loops, in order; the loops point into this
  double complex low, high; // the corners of a box around it
  double size;              // that box's diagonal
  double area;
} rayl_section;

// The foot's `side` is an entry of rayl_section.sides, and may be on the axis.
rayl_section_foot rayl_section_nearest(const rayl_section *section, double complex z);

// The side that ends where `side` starts, and the one that starts where it ends.
int rayl_side_before(const rayl_section *section, int side);
int rayl_side_after(const rayl_section *section, int side);
