// SPDX-License-Identifier: GPL-3.0-or-later
// An order of elimination with little fill, for unknowns that lie on the edges between elements.
#pragma once

// Edge j lies between the elements between[j][0] and between[j][1]. On the boundary the second is
// -1. All elements hang together.
typedef struct {
  int elements, edges;
  const int (*between)[2];
} rayl_dual_graph;

// Writes the edges in that order, which depends on nothing but the arguments. More sweeps take
// longer to find a better one: a few hundred save up to a quarter of the operations.
void rayl_order_edges(const rayl_dual_graph *graph, int sweeps, int *sequence);
