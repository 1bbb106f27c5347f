// SPDX-License-Identifier: GPL-3.0-or-later
// The constrained Delaunay triangulation of a polygon with holes, by the GTS library.
#pragma once

#include <complex.h>
#include <stdbool.h>

#include "base/arena.h"

// Counter-clockwise. Edge k leads from vertex k to the next.
typedef struct {
  int vertex[3];
  int neighbour[3], local[3]; // beyond each edge, and that edge's number there; -1 on the boundary
} rayl_triangle;

typedef struct {
  int count;
  rayl_triangle *all;
} rayl_triangles;

// The boundary leads from point j to next[j] with the inside on its left, and next[j] is -1 for a
// point within. The points lie in the unit square, 1e-10 or more from each other and from the
// boundary, which does not cross itself. The result depends on nothing but the arguments. False if
// the boundary encloses no such region.
bool rayl_triangulate(rayl_arena *arena, int count, const double complex *points, const int *next,
                      rayl_triangles *triangles);
