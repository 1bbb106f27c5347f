// SPDX-License-Identifier: GPL-3.0-or-later
// The stages that cut a coarse mesh into a fine one, in the order in which they are applied.
#pragma once

#include "mesh/meshing/draft.h"

// Sizes this close count as equal, so that rounding does not break a mesh's symmetry.
#define RAYL_SIZE_SLACK (1 + 1e-6)

static inline bool rayl_request_has_layers(const rayl_mesh_request *request, int side) {
  return side != RAYL_INTERIOR && request->layers && request->layers[side].thinnest > 0;
}

// Of the vertex at the start of a side, and 0 for any other vertex.
static inline double rayl_request_corner_size(const rayl_draft *draft,
                                              const rayl_mesh_request *request, int vertex) {
  const bool starts_side = vertex < draft->coarse->section.side_count;
  return starts_side && request->corner_size ? request->corner_size[vertex] : 0;
}

// Cuts chords until the elements are short enough, each lies at one wall or corner at most, and
// those at a corner are about as long as wide.
void rayl_cut_bulk(rayl_draft *draft, const rayl_mesh_request *request);

// Halves the elements around the request's spots.
void rayl_cut_spots(rayl_draft *draft, const rayl_mesh_request *request);

// Rings around the start of each side down to size[side], or none where that is zero.
void rayl_cut_rings(rayl_draft *draft, const double *size, double shrinkage);

void rayl_cut_layers(rayl_draft *draft, const rayl_mesh_request *request);

// The longest edge of an element.
double rayl_draft_size(const rayl_draft *draft, int element);

// The shortest and the longest edge at the start of each side, and the number of edges there.
typedef struct {
  double shortest, longest;
  int edges;
} rayl_corner_star;

rayl_corner_star *rayl_draft_stars(rayl_arena *arena, const rayl_draft *draft);
