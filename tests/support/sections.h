// SPDX-License-Identifier: GPL-3.0-or-later
// Sections for the tests of the mesher.
#pragma once

#include <stdint.h>

#include "mesh/meshing/fine.h"

extern const char *const TEST_SECTIONS[];
extern const int TEST_SECTION_COUNT;

rayl_section test_section(rayl_arena *arena, const char *name);

// A square with a round hole in its middle that leaves that gap to each side.
rayl_section test_gap_section(rayl_arena *arena, double gap);

// Angles from 15 to 345 degrees, some arcs, and up to four holes with gaps down to 1 % of its size.
rayl_section test_random_section(rayl_arena *arena, uint64_t seed);

// Layers from `thinnest` to 25 times that on all walls, and two rings within them at each corner.
rayl_mesh_request test_request(rayl_arena *arena, const rayl_section *section, double thinnest);
