// SPDX-License-Identifier: GPL-3.0-or-later
#include "mesh/meshing/draft.h"

#include "base/numbers.h"

// Finds the edges, by way of a list at each vertex of those that lead to a higher one.
static void connect(rayl_draft *draft) {
  int *const head = RAYL_NEW(draft->arena, int, draft->vertex_count);
  int *const next = RAYL_NEW(draft->arena, int, 4 * draft->element_count);
  draft->edges = RAYL_NEW(draft->arena, rayl_mesh_edge, 4 * draft->element_count);
  draft->edge_count = 0;
  for (int v = 0; v < draft->vertex_count; v++) head[v] = -1;
  for (int e = 0; e < draft->element_count; e++)
    for (int k = 0; k < 4; k++) {
      rayl_mesh_element *const element = &draft->elements[e];
      const int from = element->cell.vertex[k], to = element->cell.vertex[(k + 1) % 4];
      const int lower = rayl_min(from, to);
      int j = head[lower];
      while (j >= 0 && (draft->edges[j].vertex[0] != to || draft->edges[j].vertex[1] != from))
        j = next[j];
      element->reversed[k] = j >= 0;
      if (j >= 0) {
        draft->edges[j].element[1] = e;
        draft->edges[j].local[1] = k;
      } else {
        j = draft->edge_count++;
        draft->edges[j] = (rayl_mesh_edge){{from, to}, {e, -1}, {k, -1}, element->cell.edge[k]};
        next[j] = head[lower];
        head[lower] = j;
      }
      element->edge[k] = j;
    }
}

rayl_draft rayl_draft_create(rayl_arena *arena, const rayl_coarse_mesh *coarse, int most_elements) {
  rayl_draft draft = {.coarse = coarse,
                      .vertex_count = coarse->vertex_count,
                      .element_count = coarse->cell_count,
                      .most_elements = most_elements,
                      .arena = rayl_arena_child(arena),
                      .spare = rayl_arena_child(arena)};
  draft.elements = RAYL_NEW(draft.arena, rayl_mesh_element, coarse->cell_count);
  for (int e = 0; e < coarse->cell_count; e++)
    draft.elements[e] = (rayl_mesh_element){.cell = coarse->cells[e], .layer = -1};
  connect(&draft);
  return draft;
}

// An element's nine possible points: vertex k, the cut of edge k, and one within.
enum { CUT = 4, CENTRE = 8 };

typedef struct {
  const rayl_mesh_element *parent;
  int vertex[9];
  double complex at[9];
  double t[4]; // of the side, at each cut
} pattern;

static rayl_stretch stretch_between(const pattern *p, int from, int to) {
  const int k = from % 4, end = (k + 1) % 4;
  rayl_stretch stretch = p->parent->cell.edge[k];
  if (from == k && to == CUT + k)
    stretch.t[1] = p->t[k];
  else if (from == CUT + k && to == end)
    stretch.t[0] = p->t[k];
  else if (from != k || to != end)
    return (rayl_stretch){.side = RAYL_INTERIOR};
  return stretch;
}

// The points are those for k = 0. Turning by k keeps a child's edges parallel to its parent's.
static void add_child(rayl_draft *draft, const pattern *p, int k, const int points[4]) {
  rayl_mesh_element *const child = &draft->elements[draft->element_count++];
  *child = *p->parent;
  int turned[4];
  for (int j = 0; j < 4; j++)
    turned[(j + k) % 4] = points[j] == CENTRE ? CENTRE : points[j] / 4 * 4 + (points[j] + k) % 4;
  for (int j = 0; j < 4; j++) {
    child->cell.vertex[j] = p->vertex[turned[j]];
    child->cell.at[j] = p->at[turned[j]];
    child->cell.edge[j] = stretch_between(p, turned[j], turned[(j + 1) % 4]);
  }
}

// Rounded so that 1 - u is exact, which keeps small elements alike in all corners of a patch.
static double complex rounded(double complex at) { return (at + (1 + RAYL_I)) - (1 + RAYL_I); }

static void divide(rayl_draft *draft, pattern *p, const double part[4]) {
  static const int CORNER[4] = {0, CUT, CENTRE, CUT + 3};
  const double complex *const at = p->at;
  if (part[0] != 0 && part[1] != 0 && part[2] != 0) {
    const double complex up = at[CUT + 2] - at[CUT], over = at[CUT + 1] - at[CUT + 3];
    p->vertex[CENTRE] = draft->vertex_count++;
    p->at[CENTRE] =
        rounded(at[CUT] + up * (rayl_cross(at[CUT + 3] - at[CUT], over) / rayl_cross(up, over)));
    for (int k = 0; k < 4; k++) add_child(draft, p, k, CORNER);
    return;
  }
  for (int k = 0; k < 4; k++) {
    if (part[k] == 0) continue;
    if (part[(k + 2) % 4] != 0) add_child(draft, p, k, (int[]){0, CUT, CUT + 2, 3});
    if (part[(k + 3) % 4] == 0) continue;
    const double complex turned[4] = {at[k], at[(k + 1) % 4], at[(k + 2) % 4], at[(k + 3) % 4]};
    p->vertex[CENTRE] = draft->vertex_count++;
    p->at[CENTRE] =
        rounded(rayl_bilinear_at(turned, (1 - draft->bluntness) *
                                             rayl_complex(part[k], 1 - part[(k + 3) % 4]))
                    .z);
    add_child(draft, p, k, CORNER);
    add_child(draft, p, k, (int[]){CUT, 1, 2, CENTRE});
    add_child(draft, p, k, (int[]){CUT + 3, CENTRE, 2, 3});
  }
}

static void cut_element(rayl_draft *draft, const rayl_mesh_element *element, const double *fraction,
                        const int *new_vertex) {
  const rayl_cell *const cell = &element->cell;
  pattern p = {.parent = element};
  double part[4];
  for (int k = 0; k < 4; k++) {
    // Measured along the edge as both of its elements see it, so that they agree to the last bit.
    const int edge = element->edge[k], back = element->reversed[k];
    const double complex from = cell->at[(k + back) % 4], to = cell->at[(k + 1 - back) % 4];
    part[k] = fraction[edge] != 0 ? rayl_from_end(back, fraction[edge]) : 0;
    p.vertex[k] = cell->vertex[k];
    p.at[k] = cell->at[k];
    p.vertex[CUT + k] = new_vertex[edge];
    p.at[CUT + k] = rounded(from + fraction[edge] * (to - from));
    p.t[k] = cell->edge[k].t[0] + part[k] * (cell->edge[k].t[1] - cell->edge[k].t[0]);
  }
  if (part[0] != 0 || part[1] != 0 || part[2] != 0)
    divide(draft, &p, part);
  else
    draft->elements[draft->element_count++] = *element;
}

bool rayl_draft_cut(rayl_draft *draft, const double *fraction) {
  if (draft->element_count > draft->most_elements) return false;
  const rayl_draft old = *draft;
  int *const new_vertex = RAYL_NEW(old.arena, int, old.edge_count);
  for (int j = 0; j < old.edge_count; j++)
    if (fraction[j] != 0) new_vertex[j] = draft->vertex_count++;
  const int cuts = draft->vertex_count - old.vertex_count;
  if (!cuts) return false;

  draft->arena = old.spare;
  draft->spare = old.arena;
  draft->elements = RAYL_NEW(draft->arena, rayl_mesh_element, old.element_count + 2 * cuts);
  draft->element_count = 0;
  for (int e = 0; e < old.element_count; e++)
    cut_element(draft, &old.elements[e], fraction, new_vertex);
  connect(draft);
  rayl_arena_release(old.arena);
  return true;
}

// Lists the edges of the chord through `first`, and whether each runs against it.
static int trace_chord(const rayl_draft *draft, int first, bool *seen, bool *against, int *chord) {
  int count = 0;
  chord[count++] = first;
  seen[first] = true;
  for (int n = 0; n < count; n++) {
    const rayl_mesh_edge *const edge = &draft->edges[chord[n]];
    for (int i = 0; i < 2 && edge->element[i] >= 0; i++) {
      const rayl_mesh_element *const element = &draft->elements[edge->element[i]];
      const int opposite = (edge->local[i] + 2) % 4, next = element->edge[opposite];
      if (seen[next]) continue;
      seen[next] = true;
      against[next] = against[chord[n]] != (element->reversed[opposite] == i);
      chord[count++] = next;
    }
  }
  return count;
}

bool rayl_draft_cut_chords(rayl_draft *draft, const rayl_cut_wish *wishes) {
  bool *const seen = RAYL_NEW(draft->arena, bool, draft->edge_count);
  bool *const against = RAYL_NEW(draft->arena, bool, draft->edge_count);
  int *const chord = RAYL_NEW(draft->arena, int, draft->edge_count);
  double *const fraction = RAYL_NEW(draft->arena, double, draft->edge_count);
  for (int j = 0; j < draft->edge_count; j++) {
    if (seen[j] || wishes[j].urgency == 0) continue;
    const int count = trace_chord(draft, j, seen, against, chord);
    int urgent = j;
    for (int n = 1; n < count; n++)
      if (wishes[chord[n]].urgency > (1 + 1e-9) * wishes[urgent].urgency) urgent = chord[n];
    for (int n = 0; n < count; n++)
      fraction[chord[n]] =
          rayl_from_end(against[chord[n]] != against[urgent], wishes[urgent].fraction);
  }
  return rayl_draft_cut(draft, fraction);
}

// The derivative at a fraction of an edge.
static double complex derivative(const rayl_draft *draft, int edge, double fraction) {
  const rayl_cell *const cell = &draft->elements[draft->edges[edge].element[0]].cell;
  const int k = draft->edges[edge].local[0];
  const double complex step = cell->at[(k + 1) % 4] - cell->at[k];
  const rayl_map_jet jet =
      rayl_patch_at(&draft->coarse->patches[cell->patch], cell->at[k] + fraction * step);
  return creal(step) * jet.d[0] + cimag(step) * jet.d[1];
}

double rayl_draft_length(const rayl_draft *draft, int edge) {
  const double gauss = 0.5 / sqrt(3);
  return (cabs(derivative(draft, edge, 0.5 - gauss)) + cabs(derivative(draft, edge, 0.5 + gauss))) /
         2;
}

double complex rayl_draft_tangent(const rayl_draft *draft, int edge, int end) {
  return end ? -derivative(draft, edge, 1) : derivative(draft, edge, 0);
}
