// SPDX-License-Identifier: GPL-3.0-or-later
// A tree of fronts as a trunk with small branches, which threads can substitute at once. A branch
// works on its own copies of the trunk's unknowns. They lie behind the others in a longer vector.
#pragma once

#include "linalg/front_tree.h"

typedef struct {
  int count;
  const int *first;       // [branch]: its start in `fronts`. The trunk and the end follow
  const int *fronts;      // within a branch, children come before their parents
  const int *const *rows; // [front][row]: the places in the longer vector
  int equations, copies;
  const int *original; // [copy]
} rayl_branches;

rayl_branches rayl_branches_create(rayl_arena *arena, const rayl_front_tree *tree);
