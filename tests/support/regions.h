// SPDX-License-Identifier: GPL-3.0-or-later
// Shapes, and regions made of them without the generator.
#pragma once

#include "strip/map/region.h"

typedef double complex shape(double t);

shape shape_circle, shape_ellipse, shape_trefoil, shape_peanut, shape_flower, shape_bean,
    shape_banana, shape_horseshoe, shape_squircle;

// shift + factor * form(pace(t)); a NULL pace is t itself, and a zero factor is 1.
typedef struct {
  shape *form;
  double complex factor, shift;
  double (*pace)(double t);
  const rayl_outline *outline; // instead of all the above
} test_wall;

double complex test_wall_at(test_wall wall, double t);

// The walls are on lines 3 (outer) and 4 (inner) of case.lua. An empty `inner` is no hole.
rayl_status test_region(rayl_arena *arena, test_wall outer, test_wall inner,
                        rayl_warnings *warnings, const rayl_map **map);

typedef struct {
  int count;
  double rounding; // 0: all the digits of a double
  double noise;    // the half-width of uniform noise, before rounding
  double jitter;   // of the parameter, as a fraction of the step
  bool repeat;     // the first point
} test_sampling;

// wall.csv, with its first point on line 2.
rayl_outline *test_outline(rayl_arena *arena, test_wall wall, test_sampling sampling);

// The greatest distance from the true wall to an edge of the map, and the greatest error in
// curvature relative to the greatest curvature.
typedef struct {
  double distance, curvature;
} test_deviation;
test_deviation test_edge_deviation(const rayl_map *map, int side, test_wall wall);

// Walls that must be refused.
shape shape_square, shape_octagon, shape_teardrop, shape_cardioid, shape_eight, shape_twice,
    shape_arc;

// Fails the test unless the region is RAYL_INPUT with both texts in its message.
void test_refused(test_wall outer, test_wall inner, const char *cause, const char *place);

// Fails the test if the region gets no map.
const rayl_map *test_map(rayl_arena *arena, test_wall outer, test_wall inner);

#define ASSERT_BELOW(value, bound) test_below(value, bound, #value, __LINE__)
void test_below(double value, double bound, const char *name, int line);
