// SPDX-License-Identifier: GPL-3.0-or-later
// A closed chain of sides.
#pragma once

#include "geometry/section/side.h"

// In a section the fluid is on the left, so the outer loop runs counter-clockwise and a hole
// clockwise. A smooth closed wall is a loop of one side.
typedef struct {
  int count;
  rayl_side *sides;
} rayl_loop;

// Points closer together than this share of a section's size are the same point.
#define RAYL_SAME_POINT 1e-8

// For a chain that starts empty and grows only in this way.
void rayl_loop_append(rayl_arena *arena, rayl_loop *loop, rayl_side side);

// Negative for a clockwise loop.
double rayl_loop_area(rayl_loop loop);

// Widens a box to hold the loop.
void rayl_loop_enclose(rayl_loop loop, double complex *low, double complex *high);

// Sets the direction, joins each side exactly to the next, and sets the angles.
void rayl_loop_close(rayl_loop loop, bool clockwise);

// The point of a boundary nearest to another.
typedef struct {
  int side;
  double t;
  double distance; // negative if the other point is outside the fluid
} rayl_section_foot;

// The distance is infinite if no point is nearer than `within`.
rayl_section_foot rayl_loop_nearest(rayl_loop loop, double complex z, double within);
