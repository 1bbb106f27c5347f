// SPDX-License-Identifier: GPL-3.0-or-later
// An order of elimination with little fill, for unknowns that lie on the edges between elements.
#pragma once

#include "linalg/tiling.h"

// Writes the edges in that order, which depends on nothing but the arguments. More sweeps take
// longer to find a better one: a few hundred save up to a quarter of the operations.
void rayl_order_edges(const rayl_dual_graph *graph, int sweeps, int *sequence);
