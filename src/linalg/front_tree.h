// SPDX-License-Identifier: GPL-3.0-or-later
// The symbolic half of the multifrontal method: which unknowns each front eliminates, and which
// others it passes on to its parent.
#pragma once

#include <stdbool.h>

#include "base/arena.h"

// Equations are numbered in the order of elimination. They come in groups, which are consecutive
// and belong to the same elements.
typedef struct {
  int group_count;
  const int *first; // [group], and the number of equations after the last
  int element_count, element_size;
  const int *equations; // [element][row], or -1 for a row that is left out
} rayl_element_graph;

typedef struct {
  int size, pivots;
  const int *equations; // rising, unless it is a copy
  int parent;           // or -1
  int child, element;   // the first of each, or -1
  int original;         // the first front with the same matrix, which may be itself
  bool repeated;        // there are several with that matrix
} rayl_tree_front;

// Children come before their parents.
typedef struct {
  int count;
  rayl_tree_front *fronts;
  const int *next_child, *next_element; // [front] and [element]: the next of the same front, or -1
} rayl_front_tree;

rayl_front_tree rayl_front_tree_create(rayl_arena *arena, const rayl_element_graph *graph);
