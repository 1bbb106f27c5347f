// SPDX-License-Identifier: GPL-3.0-or-later
// Groups of elements that occur several times in a mesh. If each is eliminated in the same way, one
// set of factors serves all of its copies.
#pragma once

#include "base/arena.h"

// The end i of an edge is the side local[i] of element[i]. On the boundary the second is -1.
typedef struct {
  int element[2], local[2];
} rayl_dual_edge;

// Of quadrilaterals that all hang together.
typedef struct {
  int elements, edges;
  const rayl_dual_edge *between;
  const int *kind;        // [element]: the first of which it is a translation, side for side
  const double *position; // [element], along a direction that is oblique to the mesh
} rayl_dual_graph;

typedef struct {
  int count;
  const int *tile;     // [element]; one that is in no group is a tile by itself
  int inner;           // the edges within groups, with those that they have on the boundary
  const int *sequence; // those edges, in an order that is the same for all copies
} rayl_tiling;

rayl_tiling rayl_tiling_create(rayl_arena *arena, const rayl_dual_graph *graph);
