// SPDX-License-Identifier: GPL-3.0-or-later
// Points in order along a wall, and the faults that show in their polygon.
#pragma once

#include <complex.h>

typedef struct {
  int count;
  const double complex *z; // neighbours differ
  double rounding;         // the unit in the last place, as a root mean square
} rayl_trace;

// The mean distance from a point to its neighbours.
double rayl_trace_spacing(rayl_trace trace, int point);

// The radius of the least circle through three points in a row.
double rayl_trace_least_radius(rayl_trace trace);

// Each of these returns a point's index, or -1 if there is none.

// Where the polygon turns far more sharply than on either side, for points good to `noise`.
// Writes the `angle` of that turn.
int rayl_trace_corner(rayl_trace trace, double noise, double *angle);

// Where two exactly straight runs meet. Such points are exact, however few their digits.
int rayl_trace_drawn_corner(rayl_trace trace);

// A single point that stands out of line.
int rayl_trace_stray(rayl_trace trace, double noise);

// Where the polygon turns most, if that is by more than `angle`.
int rayl_trace_sharp_turn(rayl_trace trace, double noise, double angle);

// The point before a gap that is out of all proportion to the others.
int rayl_trace_gap(rayl_trace trace);
