// SPDX-License-Identifier: GPL-3.0-or-later
// Local refinement that stays conforming. The vertices are coloured like a chessboard, and every
// edge at the black vertices of a chosen element is halved: it falls into four, and its neighbours
// into three or four.
#include "base/numbers.h"
#include "mesh/meshing/patterns.h"

// A longer element is halved in its length only, with its whole chord. That keeps better shapes
// than quartering does, so a mesh of few elements, whose chords are short, does it more readily.
static const double ELONGATED = 2.5, ELONGATED_AMONG_FEW = 1.4;
enum { FEW = 64 };

double rayl_draft_size(const rayl_draft *draft, int element) {
  double size = 0;
  for (int k = 0; k < 4; k++)
    size = fmax(size, rayl_draft_length(draft, draft->elements[element].edge[k]));
  return size;
}

static bool holds(const rayl_cell *cell, rayl_patch_point point) {
  if (cell->patch != point.patch) return false;
  for (int k = 0; k < 4; k++) {
    const double complex edge = cell->at[(k + 1) % 4] - cell->at[k];
    if (rayl_cross(edge, point.at - cell->at[k]) < -1e-12 * rayl_size(edge)) return false;
  }
  return true;
}

static bool *too_large(const rayl_draft *draft, const rayl_mesh_request *request) {
  bool *const chosen = RAYL_NEW(draft->arena, bool, draft->element_count);
  for (int e = 0; e < draft->element_count; e++) {
    double size = INFINITY;
    for (int s = 0; s < request->spot_count; s++)
      if (holds(&draft->elements[e].cell, request->spots[s].point))
        size = fmin(size, request->spots[s].size);
    chosen[e] = isfinite(size) && rayl_draft_size(draft, e) > RAYL_SIZE_SLACK * size;
  }
  return chosen;
}

static bool halve_elongated(rayl_draft *draft, const bool *chosen) {
  rayl_cut_wish *const wishes = RAYL_NEW(draft->arena, rayl_cut_wish, draft->edge_count);
  const double elongated = draft->element_count < FEW ? ELONGATED_AMONG_FEW : ELONGATED;
  for (int e = 0; e < draft->element_count; e++) {
    if (!chosen[e]) continue;
    const int *const edge = draft->elements[e].edge;
    double length[2] = {0};
    for (int k = 0; k < 4; k++) length[k % 2] += rayl_draft_length(draft, edge[k]);
    for (int k = 0; k < 2; k++)
      if (length[k] > elongated * length[1 - k]) wishes[edge[k]] = (rayl_cut_wish){0.5, 1};
  }
  return rayl_draft_cut_chords(draft, wishes);
}

// Around a hole with an odd number of edges, the colours clash along one seam.
static bool *black_vertices(const rayl_draft *draft) {
  bool *const black = RAYL_NEW(draft->arena, bool, draft->vertex_count);
  bool *const coloured = RAYL_NEW(draft->arena, bool, draft->vertex_count);
  black[0] = coloured[0] = true;
  for (bool changed = true; changed;) {
    changed = false;
    for (int j = 0; j < draft->edge_count; j++) {
      const int *const vertex = draft->edges[j].vertex;
      if (coloured[vertex[0]] == coloured[vertex[1]]) continue;
      const int known = coloured[vertex[1]];
      black[vertex[!known]] = !black[vertex[known]];
      coloured[vertex[!known]] = changed = true;
    }
  }
  return black;
}

static bool quarter(rayl_draft *draft, const bool *chosen) {
  const bool *const black = black_vertices(draft);
  bool *const marked = RAYL_NEW(draft->arena, bool, draft->vertex_count);
  for (int e = 0; e < draft->element_count; e++) {
    const int *const vertex = draft->elements[e].cell.vertex;
    const int k = black[vertex[1]];
    if (chosen[e]) marked[vertex[k]] = marked[vertex[k + 2]] = true;
  }
  double *const fraction = RAYL_NEW(draft->arena, double, draft->edge_count);
  for (int j = 0; j < draft->edge_count; j++)
    if (marked[draft->edges[j].vertex[0]] != marked[draft->edges[j].vertex[1]]) fraction[j] = 0.5;
  return rayl_draft_cut(draft, fraction);
}

void rayl_cut_spots(rayl_draft *draft, const rayl_mesh_request *request) {
  enum { MOST_ROUNDS = 40 };
  for (int round = 0; request->spot_count && round < MOST_ROUNDS; round++) {
    const bool *const chosen = too_large(draft, request);
    if (!halve_elongated(draft, chosen) && !quarter(draft, chosen)) return;
  }
}
