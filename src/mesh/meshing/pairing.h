// SPDX-License-Identifier: GPL-3.0-or-later
// Patches from triangles. Two triangles make one patch where that has a good shape, and any other
// makes three. A patch of the first kind is then quartered, so that all cells conform.
#pragma once

#include "mesh/meshing/delaunay.h"
#include "mesh/meshing/nodes.h"
#include "mesh/meshing/patchwork.h"

typedef struct {
  int shared;  // the edge beyond which its partner lies, or -1
  bool usable; // with its partner or alone
} rayl_pairing;

rayl_pairing *rayl_pair_triangles(rayl_arena *arena, const rayl_nodes *nodes,
                                  rayl_triangles triangles);

// Whether only the curves of its edges keep a triangle from being usable.
bool rayl_triangle_is_bent(const rayl_nodes *nodes, const rayl_triangle *triangle);

rayl_patchwork rayl_patchwork_from_pairs(rayl_arena *arena, const rayl_nodes *nodes,
                                         rayl_triangles triangles, const rayl_pairing *pairing);
