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
static void place_rows(rayl_arena *arena, const rayl_front_tree *tree, int count, const int *fronts,
                       int first_copy, int *place, const int **rows) {
  const rayl_tree_front *const top = &tree->fronts[fronts[count - 1]];
  for (int j = top->pivots; j < top->size; j++)
    place[top->equations[j]] = first_copy + j - top->pivots;
  for (int k = 0; k < count; k++) {
    const rayl_tree_front *const front = &tree->fronts[fronts[k]];
    int *const own = RAYL_NEW(arena, int, front->size);
    for (int i = 0; i < front->size; i++) own[i] = place[front->equations[i]];
    rows[fronts[k]] = own;
  }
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
    rows[f] = front->equations;
    if (top[f] == f)
      RAYL_COPY(original + first_copy[f], front->equations + front->pivots,
                front->size - front->pivots);
  }
  int *const place = RAYL_NEW(&scratch, int, made.equations);
  for (int i = 0; i < made.equations; i++) place[i] = i;
  for (int b = 0; b < made.count; b++)
    place_rows(arena, tree, first[b + 1] - first[b], fronts + first[b],
               made.equations + first_copy[fronts[first[b + 1] - 1]], place, rows);
  made.first = first, made.fronts = fronts, made.rows = rows, made.original = original;
  return made;
}
