// SPDX-License-Identifier: GPL-3.0-or-later
#include "mesh/meshing/cutter.h"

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
          size[side] == 0)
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
      corners[k] = rayl_patches_in_row(cell->patch, cell->at[k]);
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

rayl_status rayl_fine_mesh_draft(rayl_arena *arena, const rayl_coarse_mesh *coarse,
                                 const rayl_mesh_request *request, rayl_draft *draft) {
  const int most = request->most_elements ? request->most_elements : MOST_ELEMENTS;
  *draft = rayl_draft_create(arena, coarse, most);
  rayl_cut_bulk(draft, request);
  rayl_cut_spots(draft, request);
  for (int e = 0; e < draft->element_count; e++)
    draft->elements[e].bulk_size = rayl_draft_size(draft, e);
  if (request->corner_size) cut_outer_rings(draft, request);
  rayl_cut_layers(draft, request);
  if (request->corner_size) rayl_cut_rings(draft, request->corner_size, STEEP);
  if (draft->element_count > most)
    return rayl_fail(RAYL_UNRESOLVED, "the mesh would need more than %d elements", most);
  return RAYL_OK;
}

rayl_status rayl_fine_mesh_create(rayl_arena *arena, const rayl_coarse_mesh *coarse,
                                  const rayl_mesh_request *request, rayl_fine_mesh *mesh) {
  RAYL_SCRATCH(scratch);
  rayl_draft draft;
  RAYL_TRY(rayl_fine_mesh_draft(&scratch, coarse, request, &draft));
  finish(arena, &draft, mesh);
  return RAYL_OK;
}
