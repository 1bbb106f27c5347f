// SPDX-License-Identifier: GPL-3.0-or-later
// The plane section of a case's domain, as loops of smooth sides. Points are x + iy, or r + iz in
// a body of revolution.
#pragma once

#include "base/warnings.h"
#include "case/problem.h"
#include "geometry/section/loop.h"

// No two sides meet, but for neighbours at their common vertex, where the angle is in (0, 2 pi).
typedef struct {
  bool revolved; // about the axis r = 0
  int loop_count;
  const rayl_loop *loops; // the outer one, then the holes
  int side_count;
  const rayl_side *sides;   // of all loops, in order; the loops point into this
  double complex low, high; // the corners of a box around it
  double size;              // that box's diagonal
  double area;
} rayl_section;

// For any shape but the periodic channel. A faulty one is RAYL_INPUT, with the line and the place.
// The section reads `problem->values` for as long as it lives.
rayl_status rayl_section_create(rayl_arena *arena, const rayl_problem *problem,
                                rayl_warnings *warnings, rayl_section *section);

// The foot's `side` is an entry of rayl_section.sides, and may be on the axis.
rayl_section_foot rayl_section_nearest(const rayl_section *section, double complex z);
