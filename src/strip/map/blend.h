// SPDX-License-Identifier: GPL-3.0-or-later
// The form of every region's map: a blend of the two walls, bent by terms that vanish on both,
//   z = (1 - s) inner(t) + s outer(t) + s (1 - s) sum_j T_j(2s - 1) bend_j(t),
// in a coordinate s = (e^{grading a} - 1) / (e^grading - 1) that can crowd towards a small hole.
#pragma once

#include "geometry/curve/curve.h"
#include "strip/map/map.h"

enum { RAYL_MAX_BENDS = 16, RAYL_MAX_BLEND_TERMS = RAYL_SIDES + RAYL_MAX_BENDS };

typedef struct {
  bool collapsed; // the inner wall is a point
  double grading;
  int count;
  rayl_curve terms[RAYL_MAX_BLEND_TERMS]; // the walls by side, then the bends
} rayl_blend;

// A function of one variable, and its derivatives.
typedef struct {
  double value, first, second;
} rayl_blend_factor;

// s(a)
rayl_blend_factor rayl_blend_grade(double grading, double across);

// What multiplies each of `count` terms at s, with derivatives in s.
void rayl_blend_factors(int count, double s, rayl_blend_factor *factors);

int rayl_blend_modes(const rayl_blend *blend);

// Fills lines[n], of rayl_blend_modes modes, with derivative n < `orders` <= 3 of z in a.
void rayl_blend_lines(const rayl_blend *blend, double across, int orders, const rayl_curve *lines);

// The map keeps a copy of the blend.
rayl_map *rayl_blend_map(rayl_arena *arena, const rayl_blend *blend);
