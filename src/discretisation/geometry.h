// SPDX-License-Identifier: GPL-3.0-or-later
// A case's domain as one of the discretisations has prepared it, before any resolution is chosen.
#pragma once

#include "base/arena.h"
#include "base/warnings.h"
#include "case/problem.h"

typedef struct rayl_wall rayl_wall;

// Each discretisation's own description of how finely it divides a geometry.
typedef struct rayl_resolution rayl_resolution;

typedef struct rayl_geometry {
  const struct rayl_method *method;
  int dimension; // the components of a vector
  double period; // the length of a periodic channel, otherwise 0
  double across; // a distance across, for messages
  const struct rayl_section
      *section; // its sides; NULL for a method that takes only smooth, sealed walls

  // Solves are exact but for rounding, and do not iterate.
  bool direct;
  // Symmetry keeps the lossless modes apart, so that damping does not mix them.
  bool separable;
  // The distance at which a wall's normals first meet does not matter to the layers.
  bool parallel_walls;
  // The widest angle within the fluid at which two sides meet; 0 without a corner.
  double widest_corner;

  // The same domain in the discretisation whose grid its results are written on, or NULL.
  const struct rayl_geometry *layout;
} rayl_geometry;

// Chooses the discretisation. A domain that makes no sense is RAYL_INPUT.
rayl_status rayl_geometry_create(rayl_arena *arena, const rayl_problem *problem,
                                 rayl_warnings *warnings, const rayl_geometry **geometry);

// The same geometry for many solves at one resolution. It may keep in `arena` what they share.
const rayl_geometry *rayl_geometry_for_many(rayl_arena *arena, const rayl_geometry *geometry);

// The point (x, y) of the plane, or (r, z) of a body of revolution.
double complex rayl_section_point(const rayl_geometry *geometry, const double point[3]);

// Where a point lies, in coordinates that hold at every resolution of its geometry.
typedef struct {
  int patch;
  double at[3];
} rayl_place;

// False if the point (x, y, z) is outside the domain. A point within a millionth of the gap outside
// a wall counts as on it, as does one within twice an outline's misfit.
bool rayl_geometry_locate(const rayl_geometry *geometry, const double point[3], rayl_place *place);

// The same from the place of a point nearby, and without the allowance for the misfit.
bool rayl_geometry_follow(const rayl_geometry *geometry, const double point[3], rayl_place *place);

// Whether a place means the like point in both, so that fields can pass from one to the other.
bool rayl_geometries_correspond(const rayl_geometry *a, const rayl_geometry *b);

typedef struct {
  double length;     // infinite if there is none
  double complex at; // on a wall, as x + iy or as r + iz
} rayl_least_length;

// The narrowest gap: the shortest straight line through the fluid that meets a wall at a right
// angle at both ends. It is an ellipse's minor axis, a peanut's waist and a channel's height.
rayl_least_length rayl_geometry_gap(const rayl_geometry *geometry);

// The walls at enough points to measure their shape and their motion. Returns their number.
int rayl_geometry_walls(rayl_arena *arena, const rayl_geometry *geometry,
                        const rayl_wall *const **walls);
