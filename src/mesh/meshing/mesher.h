// SPDX-License-Identifier: GPL-3.0-or-later
// Makes a section's coarse mesh: tries swept and unstructured patchworks, and keeps the one that a
// typical solve would cut into the fewest elements.
#pragma once

#include "mesh/meshing/coarse.h"

// A feature too small to mesh is RAYL_INPUT, with its place.
rayl_status rayl_coarse_mesh_create(rayl_arena *arena, const rayl_section *section,
                                    rayl_coarse_mesh *mesh);
