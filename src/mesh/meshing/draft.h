// SPDX-License-Identifier: GPL-3.0-or-later
// A fine mesh in the making. One operation makes every pattern: some edges are cut, an even number
// of each element, and the cuts are joined so that only quadrilaterals remain.
//
//     +---+---+     +-------+     +---+---+
//     |   |   |     |     / |     |   |   |
//     |   |   |     +---+   |     +---+---+
//     |   |   |     |   |   |     |   |   |
//     +---+---+     +---+---+     +---+---+
#pragma once

#include "mesh/meshing/fine.h"

typedef struct {
  const rayl_coarse_mesh *coarse;
  int vertex_count, edge_count, element_count;
  rayl_mesh_element *elements;
  rayl_mesh_edge *edges;
  int most_elements; // once it has more, cuts do nothing
  double bluntness; // in the middle pattern, how far the new point is drawn back towards the vertex
  rayl_arena *arena; // holds the arrays, and anything else that the next cut may release
  rayl_arena *spare;
} rayl_draft;

rayl_draft rayl_draft_create(rayl_arena *arena, const rayl_coarse_mesh *coarse, int most_elements);

// Cuts each edge at that fraction of its length, or not at all for 0. Vertices keep their numbers.
// False if nothing was cut.
bool rayl_draft_cut(rayl_draft *draft, const double *fraction);

typedef struct {
  double fraction;
  double urgency; // zero for no wish
} rayl_cut_wish;

// A chord is a row of elements joined at opposite edges. This cuts each from end to end as the most
// urgent of its edges wishes. False if nothing was cut.
bool rayl_draft_cut_chords(rayl_draft *draft, const rayl_cut_wish *wishes);

double rayl_draft_length(const rayl_draft *draft, int edge);

// The derivative along an edge at one of its ends, pointing away from that end.
double complex rayl_draft_tangent(const rayl_draft *draft, int edge, int end);

// The fraction of an edge that lies `part` of its length from one end.
static inline double rayl_from_end(int end, double part) { return end ? 1 - part : part; }
