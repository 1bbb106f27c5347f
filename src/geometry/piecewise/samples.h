// SPDX-License-Identifier: GPL-3.0-or-later
// The distinct points of a file, and how far each may lie from the wall that they describe.
#pragma once

#include "base/arena.h"
#include "case/case.h"
#include "geometry/segment.h"

typedef struct {
  double complex z;
  double tolerance;
  int line;
  bool scattered; // its error is random, and not the rounding's
} rayl_sample;

typedef struct {
  bool closed;
  int count;
  rayl_sample *at;
  double size, rounding;
  bool rough; // the points scatter by more than their rounding
} rayl_sampled_wall;

// A closed wall's points are x + iy, and an open one is the profile of a duct.
rayl_sampled_wall rayl_sampled_wall_create(rayl_arena *arena, const rayl_outline *outline,
                                           bool closed);

// The index wraps round a closed wall, and stops at the ends of an open one.
static inline rayl_sample rayl_sampled_wall_at(const rayl_sampled_wall *wall, int i) {
  if (wall->closed) return wall->at[(i % wall->count + wall->count) % wall->count];
  return wall->at[i < 0 ? 0 : i < wall->count ? i : wall->count - 1];
}
