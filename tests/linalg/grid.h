// SPDX-License-Identifier: GPL-3.0-or-later
// A square grid of elements, whose sides 0 to 3 face down, right, up and left.
#pragma once

#include <stdbool.h>

#include "linalg/tiling.h"

// With `alike`, all are of one kind, and otherwise no two.
rayl_dual_graph test_grid(rayl_arena *arena, int side, bool alike);
