// SPDX-License-Identifier: GPL-3.0-or-later
// Points in order along a wall, and the faults that show in their polygon.
#pragma once

#include <complex.h>

typedef struct {
  int count;
  const double complex *z; // neighbours differ
  double rounding;         // the unit in the last place, as a root mean square
} rayl_point_loop;

// The mean distance from a point to its neighbours.
double rayl_point_loop_spacing(rayl_point_loop points, int point);

// The radius of the least circle through three points in a row.
double rayl_point_loop_least_radius(rayl_point_loop points);

// Each of these returns a point's index, or -1 if there is none.

// Where the polygon turns far more sharply than on either side, for points good to `noise`.
// Writes the `angle` of that turn.
int rayl_point_loop_corner(rayl_point_loop points, double noise, double *angle);

// Where two exactly straight runs meet. Such points are exact, however few their digits.
int rayl_point_loop_drawn_corner(rayl_point_loop points);

// A single point that stands out of line.
int rayl_point_loop_stray(rayl_point_loop points, double noise);

// Where the polygon turns most, if that is by more than `angle`.
int rayl_point_loop_sharp_turn(rayl_point_loop points, double noise, double angle);

// The point before a gap that is out of all proportion to the others.
int rayl_point_loop_gap(rayl_point_loop points);
