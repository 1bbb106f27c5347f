// SPDX-License-Identifier: GPL-3.0-or-later
// A quadrilateral that follows the exact sides of a section, as the image of the unit square under
// Gordon and Hall's transfinite interpolation. A point of the square is u + iv.
#pragma once

#include "geometry/section/side.h"

// In place of a side, for an edge within the fluid.
enum { RAYL_INTERIOR = -1 };

// The part of the boundary that an edge follows, at an even pace in t.
typedef struct {
  int side;    // in rayl_section.sides, or RAYL_INTERIOR
  double t[2]; // at the edge's two ends, and rising
} rayl_stretch;

// Its first half for 0, and its second for 1.
static inline rayl_stretch rayl_stretch_half(rayl_stretch stretch, int half) {
  stretch.t[!half] = (stretch.t[0] + stretch.t[1]) / 2;
  return stretch;
}

// Whether one edge can follow it: it turns by no more than `turn`, and a polynomial of low degree
// matches it closely, compared with its length or with `width` if that is less.
bool rayl_stretch_is_simple(const rayl_side *sides, rayl_stretch stretch, double turn,
                            double width);

// Its corners are the images of 0, 1, 1 + i and i, and edge k runs from corner k to the next. An
// interior edge is straight.
typedef struct {
  const rayl_side *sides; // the section's
  double complex corner[4];
  rayl_stretch edge[4];
} rayl_patch;

// A map's value, and its derivatives in its two coordinates.
typedef struct {
  double complex z, d[2];
} rayl_map_jet;

static inline double rayl_map_jacobian(rayl_map_jet jet) {
  return cimag(conj(jet.d[0]) * jet.d[1]);
}

// The map of the unit square onto four points.
rayl_map_jet rayl_bilinear_at(const double complex corner[4], double complex at);

// Its inverse for a convex quadrilateral. A point outside that gives one outside the square.
double complex rayl_bilinear_invert(const double complex corner[4], double complex z);

bool rayl_patch_is_curved(const rayl_patch *patch);

rayl_map_jet rayl_patch_at(const rayl_patch *patch, double complex at);

// Moves `at` to the point of the square that maps to z, or to one on its border that maps near z.
// Returns the distance that remains.
double rayl_patch_invert(const rayl_patch *patch, double complex z, double complex *at);

// The least sine of the angle between its coordinate lines, lowered where they crowd together: 1
// for a rectangle, and not positive for a patch that folds.
double rayl_patch_quality(const rayl_patch *patch);
