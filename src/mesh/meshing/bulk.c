// SPDX-License-Identifier: GPL-3.0-or-later
#include "base/numbers.h"
#include "mesh/meshing/patterns.h"

// An edge more than SLENDER times as long as the scale at its end is cut in a geometric series,
// which starts from FIRST times that scale.
static const double SLENDER = 4.5, FIRST = 2, GROWTH = 5;

static rayl_cut_wish *no_wishes(const rayl_draft *draft) {
  return RAYL_NEW(draft->arena, rayl_cut_wish, draft->edge_count);
}

static void wish(rayl_cut_wish *wishes, int edge, double fraction, double urgency) {
  if (urgency > wishes[edge].urgency) wishes[edge] = (rayl_cut_wish){fraction, urgency};
}

// The outermost cut of that series.
static void wish_series(rayl_cut_wish *wishes, int edge, int end, double aspect) {
  if (aspect <= SLENDER * RAYL_SIZE_SLACK) return;
  const double steps = ceil(log(aspect / FIRST / RAYL_SIZE_SLACK) / log(GROWTH));
  wish(wishes, edge, rayl_from_end(end, pow(aspect / FIRST, -1 / steps)), aspect);
}

static bool shorten(rayl_draft *draft, double longest) {
  rayl_cut_wish *const wishes = no_wishes(draft);
  for (int j = 0; j < draft->edge_count; j++) {
    const double pieces = ceil(rayl_draft_length(draft, j) / longest / RAYL_SIZE_SLACK);
    if (pieces > 1) wish(wishes, j, floor(pieces / 2) / pieces, pieces);
  }
  return rayl_draft_cut_chords(draft, wishes);
}

static bool *vertices_on_layered_walls(const rayl_draft *draft, const rayl_mesh_request *request) {
  bool *const on_wall = RAYL_NEW(draft->arena, bool, draft->vertex_count);
  for (int j = 0; j < draft->edge_count; j++)
    if (rayl_request_has_layers(request, draft->edges[j].stretch.side))
      on_wall[draft->edges[j].vertex[0]] = on_wall[draft->edges[j].vertex[1]] = true;
  return on_wall;
}

// The patterns cut an edge from one end only.
static bool separate(rayl_draft *draft, const rayl_mesh_request *request) {
  const bool *const on_wall = vertices_on_layered_walls(draft, request);
  const int sides = draft->coarse->section.side_count;
  rayl_cut_wish *const wishes = no_wishes(draft);
  for (int e = 0; e < draft->element_count; e++) {
    const rayl_mesh_element *const element = &draft->elements[e];
    const int *const vertex = element->cell.vertex;
    for (int k = 0; k < 4; k++) {
      const int a = vertex[k], b = vertex[(k + 1) % 4], c = vertex[(k + 2) % 4];
      const bool layered = rayl_request_has_layers(request, element->cell.edge[k].side);
      const bool spans = on_wall[a] && on_wall[b] && (!layered || (a < sides && b < sides));
      const bool diagonal =
          on_wall[a] && on_wall[c] && !on_wall[b] && !on_wall[vertex[(k + 3) % 4]];
      const bool two_corners = rayl_request_corner_size(draft, request, a) > 0 &&
                               (rayl_request_corner_size(draft, request, b) > 0 ||
                                rayl_request_corner_size(draft, request, c) > 0);
      if (spans || diagonal || two_corners) wish(wishes, element->edge[k], 0.5, 1);
    }
  }
  return rayl_draft_cut_chords(draft, wishes);
}

// Rings need elements about as long as wide. A corner within one element keeps the scale that it
// `first` had, or the chords of one small feature would pass its scale from corner to corner.
static bool square_corners(rayl_draft *draft, const rayl_mesh_request *request,
                           const rayl_corner_star *first) {
  rayl_cut_wish *const wishes = no_wishes(draft);
  for (int e = 0; e < draft->element_count; e++)
    for (int k = 0; k < 4; k++) {
      const rayl_mesh_element *const element = &draft->elements[e];
      const int v = element->cell.vertex[k], before = (k + 3) % 4;
      if (rayl_request_corner_size(draft, request, v) == 0) continue;
      const int edge[2] = {element->edge[k], element->edge[before]};
      const int end[2] = {element->reversed[k], !element->reversed[before]};
      const double length[2] = {rayl_draft_length(draft, edge[0]),
                                rayl_draft_length(draft, edge[1])};
      const int longer = length[1] > length[0];
      const double scale = first[v].edges == 2 ? first[v].shortest : length[!longer];
      wish_series(wishes, edge[longer], end[longer], length[longer] / scale);
    }
  return rayl_draft_cut_chords(draft, wishes);
}

// Along a smooth wall, what a short edge stirs up must die away in the slender element beside it.
static bool grade_along_walls(rayl_draft *draft) {
  const rayl_section *const section = &draft->coarse->section;
  double *const shortest = RAYL_NEW(draft->arena, double, draft->vertex_count);
  rayl_cut_wish *const wishes = no_wishes(draft);
  for (int j = 0; j < draft->edge_count; j++)
    for (int end = 0; draft->edges[j].stretch.side != RAYL_INTERIOR && end < 2; end++) {
      double *const at = &shortest[draft->edges[j].vertex[end]];
      *at = fmin(*at > 0 ? *at : HUGE_VAL, rayl_draft_length(draft, j));
    }
  for (int j = 0; j < draft->edge_count; j++)
    for (int end = 0; draft->edges[j].stretch.side != RAYL_INTERIOR && end < 2; end++) {
      const rayl_mesh_edge *const edge = &draft->edges[j];
      const int v = edge->vertex[end];
      if (v < section->side_count && section->sides[v].angle != RAYL_PI) continue;
      const int rising = draft->elements[edge->element[0]].edge[(edge->local[0] + 3 - 2 * end) % 4];
      const double scale = fmax(shortest[v], rayl_draft_length(draft, rising));
      wish_series(wishes, j, end, rayl_draft_length(draft, j) / (1.5 * scale));
    }
  return rayl_draft_cut_chords(draft, wishes);
}

// The layers lie within the elements on a wall. Where those are slivers, the ones behind them must
// go on growing as the layers would have.
static void back_sliver(const rayl_draft *draft, int wall_edge, rayl_layering layers,
                        rayl_cut_wish *wishes) {
  const double length = rayl_draft_length(draft, wall_edge);
  int e = draft->edges[wall_edge].element[0], k = draft->edges[wall_edge].local[0];
  for (double depth = 0; e >= 0 && depth < fmin(layers.thickest, length / SLENDER);) {
    const rayl_mesh_element *const element = &draft->elements[e];
    const int rising = (k + 1) % 4, top = (k + 2) % 4;
    const double height = rayl_draft_length(draft, element->edge[rising]);
    const double allowed = fmax(layers.thinnest, layers.growth * depth);
    if (depth > 0 && depth + height > 1.5 * allowed) {
      wish(wishes, element->edge[rising],
           rayl_from_end(element->reversed[rising], (allowed - depth) / height), height / allowed);
      return;
    }
    depth += height;
    const rayl_mesh_edge *const beyond = &draft->edges[element->edge[top]];
    e = beyond->element[!element->reversed[top]];
    k = beyond->local[!element->reversed[top]];
  }
}

static bool back_slivers(rayl_draft *draft, const rayl_mesh_request *request) {
  rayl_cut_wish *const wishes = no_wishes(draft);
  for (int j = 0; j < draft->edge_count; j++) {
    const int side = draft->edges[j].stretch.side;
    if (rayl_request_has_layers(request, side))
      back_sliver(draft, j, request->layers[side], wishes);
  }
  return rayl_draft_cut_chords(draft, wishes);
}

void rayl_cut_bulk(rayl_draft *draft, const rayl_mesh_request *request) {
  enum { MOST_ROUNDS = 16 };
  RAYL_SCRATCH(scratch);
  while (request->longest > 0 && shorten(draft, request->longest)) continue;
  while (separate(draft, request)) continue;
  const rayl_corner_star *const first = rayl_draft_stars(&scratch, draft);
  for (int round = 0; round < MOST_ROUNDS && square_corners(draft, request, first);) round++;
  for (int round = 0; round < MOST_ROUNDS && grade_along_walls(draft);) round++;
  for (int round = 0; round < MOST_ROUNDS && back_slivers(draft, request);) round++;
}
