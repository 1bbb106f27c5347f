// SPDX-License-Identifier: GPL-3.0-or-later
// A result's grid as vertices and the cells between them: closed around a ring and at a centre,
// joined across the elements of a mesh, and solid for a body of revolution.
#pragma once

#include "io/result.h"

typedef struct {
  int vertex_count, cell_count;
  int *corners; // of each cell in turn: 3 or 4 in the plane, and 8 in a solid
  int *ends;    // of each cell's corners
  double (*positions)[3];

  // Vertex i lies over the grid's point source[i / turns], turned to the angle i % turns.
  int turns, angles;
  const int *source;
  const double *weights; // [turn][angle of the grid]
} rayl_cells;

rayl_cells rayl_cells_create(rayl_arena *arena, const rayl_result *result);

// A field at a vertex. Its values at the grid's points are `stride` doubles apart.
static inline double rayl_cells_value(const rayl_cells *cells, const double *field, int stride,
                                      int vertex) {
  if (cells->angles == 1) return field[stride * cells->source[vertex]];
  const double *const weights = cells->weights + vertex % cells->turns * cells->angles;
  field += stride * cells->source[vertex / cells->turns];
  double sum = 0;
  for (int a = 0; a < cells->angles; a++) sum += weights[a] * field[stride * a];
  return sum;
}

// The weight of each of `count` equally spaced angles in the trigonometric interpolant at `angle`.
void rayl_angle_weights(int count, double angle, double *weights);
