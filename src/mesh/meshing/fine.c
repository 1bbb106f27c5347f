// SPDX-License-Identifier: GPL-3.0-or-later
#include "mesh/meshing/fine.h"

#include <stdlib.h>

#include "base/numbers.h"
#include "mesh/meshing/patterns.h"

enum { MOST_ELEMENTS = 200000 };
static const double GENTLE = 0.48, STEEP = 0.2; // the ratio of one ring to the last

// The layers that cross in a convex corner grade it themselves, so its rings stop outside them and
// go on within the thinnest. A right angle leaves the field outside the layers nearly smooth.
static double *sizes_before_layers(rayl_arena *arena, const rayl_draft *draft,
                                   const rayl_mesh_request *request) {
  const rayl_section *const section = &draft->coarse->section;
  double *const size = RAYL_NEW(arena, double, section->side_count);
  RAYL_COPY(size, request->corner_size, section->side_count);
  for (int e = 0; e < draft->element_count; e++)
    for (int k = 0; k < 4; k++) {
      const rayl_cell *const cell = &draft->elements[e].cell;
      const int side = cell->edge[k].side, before = cell->edge[(k + 3) % 4].side;
      if (!rayl_request_has_layers(request, side) || !rayl_request_has_layers(request, before) ||
          !size[side])
        continue;
      const double angle = section->sides[side].angle;
      const double thickest = fmax(request->layers[side].thickest, request->layers[side].thinnest);
      const double clearance = fabs(angle - RAYL_PI / 2) < 1e-6 ? 40 : 8 / sin(angle);
      size[side] = fmax(size[side], clearance * thickest);
    }
  return size;
}

// Rings that reach into the layers take their place, and must grow as slowly.
static void cut_outer_rings(rayl_draft *draft, const rayl_mesh_request *request) {
  RAYL_SCRATCH(scratch);
  const rayl_section *const section = &draft->coarse->section;
  const double *const size = sizes_before_layers(&scratch, draft, request);
  double *const gentle = RAYL_NEW(&scratch, double, section->side_count);
  for (int s = 0; s < section->side_count; s++) {
    const int side = rayl_request_has_layers(request, s) ? s : rayl_side_before(section, s);
    if (request->gentle_size) gentle[s] = request->gentle_size[s];
    if (rayl_request_has_layers(request, side) && size[s] > 0 &&
        size[s] < request->layers[side].thickest)
      gentle[s] = fmax(size[s], request->layers[side].thinnest);
  }
  rayl_cut_rings(draft, gentle, GENTLE);
  rayl_cut_rings(draft, size, STEEP);
}

static int along_the_boundary(const void *first, const void *second) {
  const rayl_mesh_edge *const a = first, *const b = second;
  if (a->stretch.side != b->stretch.side) return a->stretch.side - b->stretch.side;
  return (a->stretch.t[0] > b->stretch.t[0]) - (a->stretch.t[0] < b->stretch.t[0]);
}

static void order_edges(rayl_arena *arena, const rayl_draft *draft, rayl_mesh_element *elements,
                        rayl_fine_mesh *mesh) {
  const int sides = draft->coarse->section.side_count;
  rayl_mesh_edge *const edges = RAYL_NEW(arena, rayl_mesh_edge, draft->edge_count);
  int *const first_edge = RAYL_NEW(arena, int, sides + 1);
  int count = 0;
  for (int j = 0; j < draft->edge_count; j++)
    if (draft->edges[j].stretch.side != RAYL_INTERIOR) edges[count++] = draft->edges[j];
  qsort(edges, (size_t)count, sizeof *edges, along_the_boundary);
  for (int j = 0; j < count; j++) first_edge[edges[j].stretch.side + 1] = j + 1;
  for (int j = 0; j < draft->edge_count; j++)
    if (draft->edges[j].stretch.side == RAYL_INTERIOR) edges[count++] = draft->edges[j];
  for (int j = 0; j < count; j++)
    for (int i = 0; i < 2 && edges[j].element[i] >= 0; i++)
      elements[edges[j].element[i]].edge[edges[j].local[i]] = j;
  mesh->edges = edges;
  mesh->first_edge = first_edge;
}

// The patches' squares lie side by side for the search.
static double complex in_row(int patch, double complex at) { return 2 * patch + at; }

static void finish(rayl_arena *arena, const rayl_draft *draft, rayl_fine_mesh *mesh) {
  rayl_mesh_element *const elements = RAYL_NEW(arena, rayl_mesh_element, draft->element_count);
  double complex *const vertices = RAYL_NEW(arena, double complex, draft->vertex_count);
  rayl_box *const boxes = RAYL_NEW(draft->arena, rayl_box, draft->element_count);
  RAYL_COPY(elements, draft->elements, draft->element_count);
  for (int e = 0; e < draft->element_count; e++) {
    const rayl_cell *const cell = &elements[e].cell;
    double complex corners[4];
    for (int k = 0; k < 4; k++) {
      vertices[cell->vertex[k]] =
          rayl_patch_at(&draft->coarse->patches[cell->patch], cell->at[k]).z;
      corners[k] = in_row(cell->patch, cell->at[k]);
    }
    boxes[e] = rayl_box_around(4, corners, 1e-10);
  }
  *mesh = (rayl_fine_mesh){.coarse = draft->coarse,
                           .vertex_count = draft->vertex_count,
                           .edge_count = draft->edge_count,
                           .element_count = draft->element_count,
                           .vertices = vertices,
                           .elements = elements,
                           .search = rayl_box_tree_create(arena, draft->element_count, boxes)};
  order_edges(arena, draft, elements, mesh);
}

rayl_status rayl_fine_mesh_create(rayl_arena *arena, const rayl_coarse_mesh *coarse,
                                  const rayl_mesh_request *request, rayl_fine_mesh *mesh) {
  RAYL_SCRATCH(scratch);
  const int most = request->most_elements ? request->most_elements : MOST_ELEMENTS;
  rayl_draft draft = rayl_draft_create(&scratch, coarse, most);
  rayl_cut_bulk(&draft, request);
  rayl_cut_spots(&draft, request);
  for (int e = 0; e < draft.element_count; e++)
    draft.elements[e].bulk_size = rayl_draft_size(&draft, e);
  if (request->corner_size) cut_outer_rings(&draft, request);
  rayl_cut_layers(&draft, request);
  if (request->corner_size) rayl_cut_rings(&draft, request->corner_size, STEEP);
  if (draft.element_count > most)
    return rayl_fail(RAYL_UNRESOLVED, "the mesh would need more than %d elements", most);
  finish(arena, &draft, mesh);
  return RAYL_OK;
}

static double complex in_square(double xi, double eta) { return rayl_complex(1 + xi, 1 + eta) / 2; }

rayl_patch_point rayl_fine_mesh_to_patch(const rayl_fine_mesh *mesh, rayl_element_point point) {
  const rayl_cell *const cell = &mesh->elements[point.element].cell;
  return (rayl_patch_point){cell->patch,
                            rayl_bilinear_at(cell->at, in_square(point.xi, point.eta)).z};
}

rayl_spot rayl_fine_mesh_spot(const rayl_fine_mesh *mesh, int element) {
  return (rayl_spot){rayl_fine_mesh_to_patch(mesh, (rayl_element_point){element, 0, 0}),
                     0.75 * mesh->elements[element].bulk_size};
}

rayl_map_jet rayl_element_at(const rayl_fine_mesh *mesh, int element, double xi, double eta) {
  const rayl_cell *const cell = &mesh->elements[element].cell;
  const rayl_map_jet inner = rayl_bilinear_at(cell->at, in_square(xi, eta));
  const rayl_map_jet outer = rayl_patch_at(&mesh->coarse->patches[cell->patch], inner.z);
  rayl_map_jet jet = {.z = outer.z};
  for (int i = 0; i < 2; i++)
    jet.d[i] = (creal(inner.d[i]) * outer.d[0] + cimag(inner.d[i]) * outer.d[1]) / 2;
  return jet;
}

static bool is_parallelogram(const double complex corner[4]) {
  const double complex bottom = corner[1] - corner[0], left = corner[3] - corner[0];
  return rayl_size(corner[2] - corner[3] - bottom) <=
         1e-13 * fmin(rayl_size(bottom), rayl_size(left));
}

bool rayl_element_is_affine(const rayl_fine_mesh *mesh, int element) {
  const rayl_cell *const cell = &mesh->elements[element].cell;
  const rayl_patch *const patch = &mesh->coarse->patches[cell->patch];
  return !rayl_patch_is_curved(patch) && is_parallelogram(patch->corner) &&
         is_parallelogram(cell->at);
}

// How far a point is outside a cell; negative within it.
static double outside(const rayl_cell *cell, double complex at) {
  double distance = -INFINITY;
  for (int k = 0; k < 4; k++) {
    const double complex edge = cell->at[(k + 1) % 4] - cell->at[k];
    const double beyond = rayl_cross(at - cell->at[k], edge) / rayl_size(edge);
    if (beyond > distance) distance = beyond;
  }
  return distance;
}

static double clamp(double x, double low) { return x > 1 ? 1 : x > low ? x : low; }

rayl_element_point rayl_fine_mesh_find_near(const rayl_fine_mesh *mesh, rayl_patch_point point,
                                            int likely) {
  const double complex at = rayl_complex(clamp(creal(point.at), 0), clamp(cimag(point.at), 0));
  rayl_box_search search = {.tree = mesh->search, .z = in_row(point.patch, at)};
  int best = likely;
  const rayl_cell *const first = &mesh->elements[likely].cell;
  double least = first->patch == point.patch ? outside(first, at) : HUGE_VAL;
  for (int e; least > 0 && (e = rayl_box_search_next(&search)) >= 0;) {
    const double distance = outside(&mesh->elements[e].cell, at);
    if (distance >= least) continue;
    least = distance;
    best = e;
  }
  const double complex square = rayl_bilinear_invert(mesh->elements[best].cell.at, at);
  return (rayl_element_point){best, clamp(2 * creal(square) - 1, -1),
                              clamp(2 * cimag(square) - 1, -1)};
}

rayl_element_point rayl_fine_mesh_find(const rayl_fine_mesh *mesh, rayl_patch_point point) {
  return rayl_fine_mesh_find_near(mesh, point, 0);
}

int rayl_fine_mesh_edge_at(const rayl_fine_mesh *mesh, int side, double t) {
  int low = mesh->first_edge[side], high = mesh->first_edge[side + 1] - 1;
  while (low < high) {
    const int middle = (low + high) / 2;
    if (t > mesh->edges[middle].stretch.t[1])
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}
