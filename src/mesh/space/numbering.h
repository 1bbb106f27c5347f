// SPDX-License-Identifier: GPL-3.0-or-later
// The nodes of continuous polynomials on a conforming mesh of quadrilaterals. The vertices come
// first and then the edges, which together are the skeleton, and last the elements' interiors.
#pragma once

#include "mesh/meshing/fine.h"

// Vertices and edges are the entities of the skeleton. Edge k is entity `vertices + k`.
enum { RAYL_ELEMENT_ENTITIES = 8 };

typedef struct {
  const rayl_fine_mesh *mesh;
  int elements, vertices, entities;
  const int (*of_element)[RAYL_ELEMENT_ENTITIES]; // its corners, then its edges
  const int *sequence;                            // an order of elimination with little fill
} rayl_skeleton;

// With the kinds of element and the sweeps of linalg/ordering.h.
rayl_skeleton rayl_skeleton_create(rayl_arena *arena, const rayl_fine_mesh *mesh, const int *kind,
                                   int sweeps);

typedef struct {
  int degree, per_element;
  int count, on_skeleton;
  const int *nodes;        // [element][eta][xi]
  const int *multiplicity; // the elements that share a node
} rayl_numbering;

rayl_numbering rayl_numbering_create(rayl_arena *arena, const rayl_skeleton *skeleton, int degree);

// The nodes of an entity are first..first + count - 1.
typedef struct {
  int first, count;
} rayl_node_run;

static inline rayl_node_run rayl_entity_nodes(const rayl_skeleton *skeleton, int degree,
                                              int entity) {
  const int edge = entity - skeleton->vertices;
  return edge < 0 ? (rayl_node_run){entity, 1}
                  : (rayl_node_run){skeleton->vertices + edge * (degree - 1), degree - 1};
}

// The place in [eta][xi] of node k along an edge.
static inline int rayl_edge_node(int degree, int edge, int k) {
  const int along = edge < 2 ? k : degree - k, across = edge == 1 || edge == 2 ? degree : 0;
  return edge % 2 ? along * (degree + 1) + across : across * (degree + 1) + along;
}
