// SPDX-License-Identifier: GPL-3.0-or-later
#include "linalg/branches.h"

// A branch has at most this part of the factors. It does not depend on the number of threads, so
// neither does the order of any sum.
static const double SHARE = 0.13;

// The highest front of each front's branch, or -1 in the trunk.
static int *find_tops(rayl_arena *arena, const rayl_front_tree *tree) {
  double *const weight = RAYL_NEW(arena, double, tree->count), total = 0;
  int *const top = RAYL_NEW(arena, int, tree->count);
  for (int f = 0; f < tree->count; f++) {
    const rayl_tree_front *const front = &tree->fronts[f];
    const double own = front->pivots * (front->size - 0.5 * front->pivots);
    weight[f] += own, total += own;
    if (front->parent >= 0) weight[front->parent] += weight[f];
  }
  for (int f = tree->count - 1; f >= 0; f--) {
    const int parent = tree->fronts[f].parent, above = parent < 0 ? -1 : top[parent];
    top[f] = above >= 0 ? above : weight[f] <= SHARE * total ? f : -1;
  }
  return top;
}

// The top passes on every equation of the trunk that a front below it has.
static const int *rows_in_branch(rayl_arena *arena, const rayl_tree_front *front,
                                 const rayl_tree_front *top, int first_copy) {
  int *const rows = RAYL_NEW(arena, int, front->size);
  for (int i = 0, j = top->pivots; i < front->size; i++) {
    while (j < top->size && top->equations[j] < front->equations[i]) j++;
    const int shared = j < top->size && top->equations[j] == front->equations[i];
    rows[i] = shared ? first_copy + j - top->pivots : front->equations[i];
  }
  return rows;
}

rayl_branches rayl_branches_create(rayl_arena *arena, const rayl_front_tree *tree) {
  RAYL_SCRATCH(scratch);
  const int *const top = find_tops(&scratch, tree);
  int *const branch = RAYL_NEW(&scratch, int, tree->count); // of a top
  int *const first_copy = RAYL_NEW(&scratch, int, tree->count);
  rayl_branches made = {0};
  for (int f = 0; f < tree->count; f++) {
    made.equations += tree->fronts[f].pivots;
    if (top[f] != f) continue;
    branch[f] = made.count++, first_copy[f] = made.copies;
    made.copies += tree->fronts[f].size - tree->fronts[f].pivots;
  }

  int *const first = RAYL_NEW(arena, int, made.count + 3);
  int *const fronts = RAYL_NEW(arena, int, tree->count);
  int *const original = RAYL_NEW(arena, int, made.copies);
  const int **const rows = RAYL_NEW(arena, const int *, tree->count);
  for (int f = 0; f < tree->count; f++) first[(top[f] < 0 ? made.count : branch[top[f]]) + 2]++;
  for (int b = 2; b < made.count + 3; b++) first[b] += first[b - 1];
  for (int f = 0; f < tree->count; f++) {
    const rayl_tree_front *const front = &tree->fronts[f];
    fronts[first[(top[f] < 0 ? made.count : branch[top[f]]) + 1]++] = f;
    rows[f] = top[f] < 0 ? front->equations
                         : rows_in_branch(arena, front, &tree->fronts[top[f]],
                                          made.equations + first_copy[top[f]]);
    if (top[f] == f)
      RAYL_COPY(original + first_copy[f], front->equations + front->pivots,
                front->size - front->pivots);
  }
  made.first = first, made.fronts = fronts, made.rows = rows, made.original = original;
  return made;
}
