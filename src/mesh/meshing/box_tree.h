// SPDX-License-Identifier: GPL-3.0-or-later
// A hierarchy of bounding boxes, to find the few that hold a point.
#pragma once

#include <complex.h>
#include <stdbool.h>

#include "base/arena.h"

typedef struct {
  double low[2], high[2];
} rayl_box;

// The box around some points, widened on all sides.
rayl_box rayl_box_around(int count, const double complex *points, double margin);

typedef struct rayl_box_tree rayl_box_tree;

const rayl_box_tree *rayl_box_tree_create(rayl_arena *arena, int count, const rayl_box *boxes);

// A search for the boxes within `margin` of z. Its other members start as zeros.
typedef struct {
  const rayl_box_tree *tree;
  double complex z;
  double margin;
  int node;
} rayl_box_search;

// The index of the next one, or -1.
int rayl_box_search_next(rayl_box_search *search);
