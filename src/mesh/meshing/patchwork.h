// SPDX-License-Identifier: GPL-3.0-or-later
// The ways to divide a section into patches, and the lists that they fill.
#pragma once

#include "mesh/meshing/coarse.h"

typedef struct {
  int vertex_count, patch_count, cell_count;
  rayl_patch *patches;
  rayl_cell *cells;
} rayl_patchwork;

// With room for that many cells.
rayl_patchwork rayl_patchwork_create(rayl_arena *arena, int vertex_count, int cells);

// Adds a patch as one cell with those vertices.
void rayl_patchwork_add(rayl_patchwork *work, const rayl_patch *patch, const int vertex[4]);

// Adds a patch as four cells, with those vertices at its corners and in the middle of its edges.
void rayl_patchwork_add_quartered(rayl_patchwork *work, const rayl_patch *patch,
                                  const int vertex[4], const int middle[4]);

// For a section whose sides all run roughly along `direction` or exactly across it, such as a
// rectilinear polygon or a duct. Its patches may be of any length. False for any other section.
bool rayl_patchwork_sweep(rayl_arena *arena, const rayl_section *section, double complex direction,
                          rayl_patchwork *work);

// For any section. With `collars`, patches run all around its round obstacles. It fails, with the
// place, if the triangles that it starts from need more than `most_nodes`.
rayl_status rayl_patchwork_unstructured(rayl_arena *arena, const rayl_section *section,
                                        bool collars, int most_nodes, rayl_patchwork *work);
