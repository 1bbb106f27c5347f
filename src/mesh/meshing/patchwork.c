// SPDX-License-Identifier: GPL-3.0-or-later
#include "mesh/meshing/patchwork.h"

#include "base/numbers.h"

static const double complex SQUARE[4] = {0, 1, 1 + I, I};

rayl_patchwork rayl_patchwork_create(rayl_arena *arena, int vertex_count, int cells) {
  return (rayl_patchwork){.vertex_count = vertex_count,
                          .patches = RAYL_NEW(arena, rayl_patch, cells),
                          .cells = RAYL_NEW(arena, rayl_cell, cells)};
}

void rayl_patchwork_add(rayl_patchwork *work, const rayl_patch *patch, const int vertex[4]) {
  rayl_cell *const cell = &work->cells[work->cell_count++];
  cell->patch = work->patch_count;
  RAYL_COPY(cell->vertex, vertex, 4);
  RAYL_COPY(cell->at, SQUARE, 4);
  RAYL_COPY(cell->edge, patch->edge, 4);
  work->patches[work->patch_count++] = *patch;
}

void rayl_patchwork_add_quartered(rayl_patchwork *work, const rayl_patch *patch,
                                  const int vertex[4], const int middle[4]) {
  const int centre = work->vertex_count++;
  for (int k = 0; k < 4; k++) {
    const int next = (k + 1) % 4, opposite = (k + 2) % 4, before = (k + 3) % 4;
    rayl_cell *const cell = &work->cells[work->cell_count++];
    cell->patch = work->patch_count;
    for (int j = 0; j < 4; j++) cell->at[j] = (SQUARE[j] + SQUARE[k]) / 2;
    cell->vertex[k] = vertex[k];
    cell->vertex[next] = middle[k];
    cell->vertex[opposite] = centre;
    cell->vertex[before] = middle[before];
    cell->edge[k] = rayl_stretch_half(patch->edge[k], 0);
    cell->edge[before] = rayl_stretch_half(patch->edge[before], 1);
    cell->edge[next] = cell->edge[opposite] = (rayl_stretch){.side = RAYL_INTERIOR};
  }
  work->patches[work->patch_count++] = *patch;
}
