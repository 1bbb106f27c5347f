// SPDX-License-Identifier: GPL-3.0-or-later
// Cuts a coarse mesh into a fine one, by the stages of patterns.h.
#pragma once

#include "mesh/meshing/draft.h"

// The same request gives the same mesh. Too many elements are RAYL_UNRESOLVED, with a clause that
// says so.
rayl_status rayl_fine_mesh_create(rayl_arena *arena, const rayl_coarse_mesh *coarse,
                                  const rayl_mesh_request *request, rayl_fine_mesh *mesh);

// The same without the vertices' positions and the search, which is enough to count its parts.
rayl_status rayl_fine_mesh_draft(rayl_arena *arena, const rayl_coarse_mesh *coarse,
                                 const rayl_mesh_request *request, rayl_draft *draft);
