// SPDX-License-Identifier: GPL-3.0-or-later
// Boundary layers by pillowing. For each layer, from the thickest in, the vertices of the wall that
// have room for it are marked, and every edge that leads from a marked vertex to another is cut.
// A layer therefore turns into the wall and ends where the elements become as small as it is thick:
// in the rings of a corner, or in a narrow gap.
#include "base/numbers.h"
#include "mesh/meshing/patterns.h"

// A layer takes this much of an edge at most. It is made up to SQUEEZE times thinner rather than
// ended.
static const double ROOM = 0.65, SQUEEZE = 3;

// An element this many times as long as the layer is thick would be sheared if the layer ended in
// it.
static const double SLENDER = 6;

// The ratio of length to thickness from which an element counts as a band along the wall.
static const double BAND = 2;

// In an element that touches the wall at one vertex only, a parallelogram would reach twice as far
// as the layer does.
static const double BLUNTNESS = 0.3;

// The walls that meet at a vertex, and have the layer in hand.
typedef struct {
  int count;
  int edge[2];
  double complex direction[2]; // away from the vertex
  double distance[2];
  bool has_spokes; // other edges end here too
  bool nearly_fits;
  bool marked;
} wall_vertex;

static double layer_distance(const rayl_mesh_request *request, int side, int level) {
  if (!rayl_request_has_layers(request, side)) return 0;
  const rayl_layering layers = request->layers[side];
  if (level == 0) return layers.thinnest;
  const double before = layers.thinnest * pow(layers.growth, level - 1);
  return layers.growth > 1 && before * RAYL_SIZE_SLACK < layers.thickest ? before * layers.growth
                                                                         : 0;
}

// The part of an edge that lies within the layer of the other walls at one end.
static double part_within(const rayl_draft *draft, const wall_vertex *at, int edge, int end) {
  const double complex tangent = rayl_draft_tangent(draft, edge, end);
  double part = 0;
  for (int i = 0; i < at->count; i++) {
    if (at->edge[i] == edge) continue;
    const double complex local = tangent * conj(at->direction[i]);
    part = fmax(part, at->distance[i] / (creal(local) > 0 ? fabs(cimag(local)) : cabs(local)));
  }
  return part != 0 ? part : ROOM;
}

// A long element that is a little thicker than the thinnest layer would resolve that badly, along
// much of the wall. So it gets a squeezed one.
static bool is_thick_band(const rayl_draft *draft, const wall_vertex *at, int spoke, double part) {
  for (int i = 0; part < 1 && i < at->count; i++)
    if (rayl_draft_length(draft, at->edge[i]) > BAND * rayl_draft_length(draft, spoke)) return true;
  return false;
}

static void mark_those_with_room(const rayl_draft *draft, const double *distance, bool thinnest,
                                 wall_vertex *vertices) {
  for (int j = 0; j < draft->edge_count; j++)
    for (int end = 0; distance[j] != 0 && end < 2; end++) {
      wall_vertex *const at = &vertices[draft->edges[j].vertex[end]];
      const double complex tangent = rayl_draft_tangent(draft, j, end);
      at->edge[at->count] = j;
      at->direction[at->count] = tangent / cabs(tangent);
      at->distance[at->count++] = distance[j];
    }
  for (int j = 0; j < draft->edge_count; j++)
    for (int end = 0; distance[j] == 0 && end < 2; end++) {
      wall_vertex *const at = &vertices[draft->edges[j].vertex[end]];
      if (!at->count) continue;
      const double part = part_within(draft, at, j, end);
      at->marked |= part <= ROOM || (thinnest && is_thick_band(draft, at, j, part));
      at->nearly_fits |= part <= SQUEEZE * ROOM;
      at->has_spokes = true;
    }
}

// Into convex corners, through narrows, and along slender elements.
static void spread_marks(const rayl_draft *draft, const double *distance, wall_vertex *vertices) {
  for (bool changed = true; changed;) {
    changed = false;
    for (int j = 0; j < draft->edge_count; j++) {
      wall_vertex *const a = &vertices[draft->edges[j].vertex[0]];
      wall_vertex *const b = &vertices[draft->edges[j].vertex[1]];
      if (distance[j] == 0 || a->marked == b->marked) continue;
      const wall_vertex *const other = a->marked ? b : a;
      if (other->has_spokes && !other->nearly_fits &&
          rayl_draft_length(draft, j) < SLENDER * distance[j])
        continue;
      a->marked = b->marked = changed = true;
    }
  }
}

// In a convex corner that both walls' layers reach, each runs on to the other wall.
static bool layers_cross(const rayl_draft *draft, const wall_vertex *vertices,
                         const wall_vertex *at) {
  if (at->has_spokes) return false;
  for (int i = 0; i < 2; i++)
    for (int end = 0; end < 2; end++)
      if (!vertices[draft->edges[at->edge[i]].vertex[end]].marked) return false;
  return true;
}

static void cut_layer(rayl_draft *draft, const rayl_mesh_request *request, int level) {
  RAYL_SCRATCH(scratch);
  const int old_vertices = draft->vertex_count;
  double *const distance = RAYL_NEW(&scratch, double, draft->edge_count);
  double *const fraction = RAYL_NEW(&scratch, double, draft->edge_count);
  wall_vertex *const vertices = RAYL_NEW(&scratch, wall_vertex, old_vertices);
  int *const side = RAYL_NEW(&scratch, int, old_vertices);
  for (int j = 0; j < draft->edge_count; j++)
    distance[j] = layer_distance(request, draft->edges[j].stretch.side, level);
  mark_those_with_room(draft, distance, level == 0, vertices);
  spread_marks(draft, distance, vertices);

  for (int j = 0; j < draft->edge_count; j++)
    for (int end = 0; end < 2; end++) {
      const int *const vertex = draft->edges[j].vertex;
      const wall_vertex *const at = &vertices[vertex[end]];
      if (!at->marked) continue;
      if (distance[j] != 0) side[vertex[end]] = draft->edges[j].stretch.side;
      if (!vertices[vertex[!end]].marked || layers_cross(draft, vertices, at))
        fraction[j] = rayl_from_end(end, fmin(part_within(draft, at, j, end), ROOM));
    }
  if (!rayl_draft_cut(draft, fraction)) return;

  for (int e = 0; e < draft->element_count; e++) {
    rayl_mesh_element *const element = &draft->elements[e];
    for (int k = 0; k < 4; k++) {
      const int v = element->cell.vertex[k];
      if (v >= old_vertices || !vertices[v].marked) continue;
      const bool on_wall = rayl_request_has_layers(request, element->cell.edge[k].side);
      element->layer = on_wall ? element->cell.edge[k].side : side[v];
      if (on_wall) break;
    }
  }
}

void rayl_cut_layers(rayl_draft *draft, const rayl_mesh_request *request) {
  enum { MOST_LEVELS = 64 };
  int levels = 0;
  for (int side = 0; side < draft->coarse->section.side_count; side++)
    while (levels < MOST_LEVELS && layer_distance(request, side, levels) != 0) levels++;
  draft->bluntness = BLUNTNESS;
  while (levels--) cut_layer(draft, request, levels);
  draft->bluntness = 0;
}
