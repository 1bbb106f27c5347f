// SPDX-License-Identifier: GPL-3.0-or-later
// The points that an unstructured mesh joins: on the sides of a section, and within it.
#pragma once

#include "mesh/meshing/coarse.h"

// A segment is the part of the boundary from a node to the next, and has that node's number.
// Node s is the start of side s.
typedef struct {
  const rayl_section *section;
  int count, capacity;
  double complex *z;
  int *next;             // -1 for a node within
  rayl_stretch *segment; // its side is RAYL_INTERIOR for a node within
} rayl_nodes;

// Divides the sides into segments that turn by no more than `turn`.
rayl_status rayl_nodes_create(rayl_arena *arena, const rayl_section *section, double turn,
                              int capacity, rayl_nodes *nodes);

// These fail, with the place, when the nodes become too many or too close.
rayl_status rayl_nodes_add(rayl_nodes *nodes, double complex z);
rayl_status rayl_nodes_split(rayl_nodes *nodes, int segment, double fraction);

// Splits segments until their chords bound a polygon of the section's own form.
rayl_status rayl_nodes_untangle(rayl_nodes *nodes);

// Adds a node on the normal of each node of a round obstacle, where there is room. Few elements
// then touch the obstacle at a vertex only, which in every layer would cost two more.
rayl_status rayl_nodes_add_collars(rayl_nodes *nodes);

// The point at a fraction of a segment, and its unit tangent there.
double complex rayl_nodes_along(const rayl_nodes *nodes, int segment, double fraction);
double complex rayl_nodes_direction(const rayl_nodes *nodes, int segment, double fraction);

// The fraction of a segment at which it is nearest to z.
double rayl_nodes_foot(const rayl_nodes *nodes, int segment, double complex z);

// What the edge from one node to another follows.
static inline rayl_stretch rayl_nodes_edge(const rayl_nodes *nodes, int from, int to) {
  return nodes->next[from] == to ? nodes->segment[from] : (rayl_stretch){.side = RAYL_INTERIOR};
}

rayl_status rayl_nodes_refuse(const rayl_nodes *nodes, double complex place);
