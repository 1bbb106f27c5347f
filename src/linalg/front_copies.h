// SPDX-License-Identifier: GPL-3.0-or-later
// Fronts that are put together from equal parts in the same way have the same matrix, and share
// their factors.
#pragma once

#include "linalg/front_tree.h"

// Elements of one kind have the same matrix, row for row; the kind -1 is like no other. Sets each
// front's original, and puts a copy's equations into the order of its original's rows.
void rayl_fronts_find_copies(rayl_arena *arena, const rayl_element_graph *graph, const int *kind,
                             rayl_front_tree *tree);
