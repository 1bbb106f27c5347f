// SPDX-License-Identifier: GPL-3.0-or-later
// A line from a wall into the fluid, along which a boundary layer is plotted.
#pragma once

#include "report/canvas.h"

// Between two vertices of the canvas.
typedef struct {
  int from, to;
  double share, distance; // the latter from the wall
} rayl_cut_point;

typedef struct {
  const rayl_canvas *canvas;
  double complex wall, tangent;
  int count;
  rayl_cut_point *points;
} rayl_wall_cut;

// The cut, `depth` long or half way across, where the tangential part of v changes the most within
// three layer thicknesses. On a grid the tangent points anticlockwise, or in a channel along x; on
// a mesh it has no negative part in its main direction.
rayl_wall_cut rayl_wall_cut_strongest(rayl_arena *arena, const rayl_canvas *canvas,
                                      rayl_canvas_vector v, double delta, double depth);

// In both functions a vector of one component is a scalar, and counts whole.
double complex rayl_wall_cut_tangential(const rayl_wall_cut *cut, rayl_canvas_vector v, int point);
