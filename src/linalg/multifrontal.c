// SPDX-License-Identifier: GPL-3.0-or-later
#include "linalg/multifrontal.h"

#include <stdatomic.h>

#include "base/numbers.h"
#include "base/slabs.h"
#include "linalg/branches.h"
#include "linalg/front_copies.h"
#include "linalg/ldl.h"

// A pivot this much larger than its equation's own diagonal follows one that was nearly zero.
static const double MOST_GROWTH = 1e6;

struct rayl_multifrontal {
  int lanes, largest;
  rayl_front_tree tree;
  rayl_branches branches;
  double **factor; // [front]; only for an original
};

// What a front leaves for its parent.
typedef struct {
  rayl_arena *arena;
  double *schur;
  double *diagonal;   // [row of the front]: the sizes of the elements' own entries
  int height;         // of the tree below it
  atomic_int awaited; // its unfinished children, and its own turn
} remainder_of_front;

// One thread's.
typedef struct {
  rayl_slabs *kept;
  double *matrix, *element;
  int *row_of; // [equation], in the front at hand
  int *rows;
} workspace;

static rayl_front shape_of(const rayl_multifrontal *factors, int f) {
  return (rayl_front){factors->lanes, factors->tree.fronts[f].size, factors->tree.fronts[f].pivots};
}

static void add_element(const rayl_element_system *system, int e, const workspace *work,
                        double *diagonal) {
  const int size = system->graph.element_size, lanes = system->lanes;
  const int *const equations = system->graph.equations + e * size;
  int *const rows = work->rows, *const own = rows + size, count = 0; // sorted by the first
  for (int i = 0; i < size; i++) {
    if (equations[i] < 0) continue;
    int at = count++;
    for (; at > 0 && rows[at - 1] > work->row_of[equations[i]]; at--)
      rows[at] = rows[at - 1], own[at] = own[at - 1];
    rows[at] = work->row_of[equations[i]], own[at] = i;
  }
  system->element(system->context, e, work->element);
  for (int i = 0; i < count; i++) {
    const double *const from = work->element + lanes * own[i] * size;
    double *const to = work->matrix + rayl_front_at(lanes, rows[i], 0);
    diagonal[rows[i]] += rayl_entry_size(lanes, from, own[i]);
    if (lanes == 1)
      for (int j = 0; j <= i; j++) to[RAYL_PANEL_LINE * rows[j]] += from[own[j]];
    else
      for (int j = 0; j <= i; j++)
        *(double complex *)(to + RAYL_PANEL_LINE * rows[j]) +=
            ((const double complex *)from)[own[j]];
  }
}

// False if it needs pivoting.
static bool factor_front(const rayl_element_system *system, const rayl_multifrontal *factors, int f,
                         remainder_of_front *left, const workspace *work) {
  const rayl_front_tree *const tree = &factors->tree;
  const rayl_tree_front *const front = &tree->fronts[f];
  const rayl_front shape = shape_of(factors, f);
  double *const diagonal = left[f].diagonal = RAYL_NEW(left[f].arena, double, front->size);
  rayl_front_clear(shape, work->matrix);
  for (int i = 0; i < front->size; i++) work->row_of[front->equations[i]] = i;
  for (int e = front->element; e >= 0; e = tree->next_element[e])
    add_element(system, e, work, diagonal);
  for (int c = front->child; c >= 0; c = tree->next_child[c]) {
    const rayl_tree_front *const child = &tree->fronts[c];
    const remainder_of_front *const from = &left[child->original];
    for (int i = child->pivots; i < child->size; i++) {
      work->rows[i] = work->row_of[child->equations[i]];
      diagonal[work->rows[i]] += from->diagonal[i];
    }
    rayl_front_add_schur(rayl_front_remainder(shape_of(factors, c)), from->schur,
                         work->rows + child->pivots, work->matrix);
    if (!child->repeated) rayl_arena_release(from->arena);
  }
  factors->factor[f] = rayl_slabs_take(work->kept, rayl_front_factor_size(shape));
  rayl_front_eliminate(shape, work->matrix, factors->factor[f]);
  left[f].schur = RAYL_UNSET(left[f].arena, double, rayl_front_size(rayl_front_remainder(shape)));
  rayl_front_copy_remainder(shape, work->matrix, left[f].schur);

  for (int j = 0; j < front->pivots; j++) {
    const double inverse = rayl_entry_size(shape.lanes, factors->factor[f], j);
    if (!isfinite(inverse)) return false;
    if (!system->multiplier[front->equations[j]] && MOST_GROWTH * diagonal[j] * inverse < 1)
      return false;
  }
  return true;
}

// Repeated fronts come first, and keep their Schur complements. Any other waits for its turn and
// for its children, and the thread that ends the wait factors it. The trunk's turn comes last, so
// that several of its large fronts are ready at once.
static bool factor_fronts(rayl_arena *kept, const rayl_element_system *system,
                          const rayl_multifrontal *factors, remainder_of_front *left) {
  const rayl_front_tree *const tree = &factors->tree;
  const int rows = system->graph.element_size;
  size_t room = 0, total = 0;
  int heights = 0; // of the repeated fronts
  for (int f = 0; f < tree->count; f++) {
    if (tree->fronts[f].original != f) continue;
    if (rayl_front_size(shape_of(factors, f)) > room) room = rayl_front_size(shape_of(factors, f));
    total += rayl_front_factor_size(shape_of(factors, f));
    if (tree->fronts[f].repeated) heights = rayl_max(heights, left[f].height + 1);
  }
  rayl_slabs *const slabs = rayl_slabs_create(kept, total);
  atomic_bool stable = true;
#pragma omp parallel
  {
    RAYL_SCRATCH(own);
    const workspace work = {slabs, RAYL_UNSET(&own, double, room),
                            RAYL_NEW(&own, double, (system->lanes * rows * rows)),
                            RAYL_NEW(&own, int, system->graph.first[system->graph.group_count]),
                            RAYL_NEW(&own, int, rayl_max(factors->largest, 2 * rows))};
    for (int height = 0; height < heights; height++) {
#pragma omp for schedule(dynamic, 4)
      for (int f = 0; f < tree->count; f++)
        if (left[f].height == height && tree->fronts[f].repeated && tree->fronts[f].original == f &&
            stable && !factor_front(system, factors, f, left, &work))
          stable = false;
    }
#pragma omp for schedule(dynamic)
    for (int turn = 0; turn < tree->count; turn++)
      for (int f = factors->branches.fronts[turn]; f >= 0 && stable && --left[f].awaited == 0;
           f = tree->fronts[f].parent)
        if (!factor_front(system, factors, f, left, &work)) stable = false;
  }
  return stable;
}

const rayl_multifrontal *rayl_multifrontal_factor(rayl_arena *arena,
                                                  const rayl_element_system *system) {
  RAYL_SCRATCH(scratch);
  rayl_arena *const kept = rayl_arena_child(arena);
  rayl_multifrontal *const factors = RAYL_NEW(kept, rayl_multifrontal, 1);
  factors->lanes = system->lanes;
  factors->tree = rayl_front_tree_create(kept, &system->graph);
  rayl_fronts_find_copies(kept, &system->graph, system->kind, &factors->tree);
  factors->branches = rayl_branches_create(kept, &factors->tree);
  const int count = factors->tree.count;
  factors->factor = RAYL_NEW(kept, double *, count);
  remainder_of_front *const left = RAYL_NEW(&scratch, remainder_of_front, count);
  for (int f = 0; f < count; f++) {
    const rayl_tree_front *const front = &factors->tree.fronts[f];
    factors->largest = rayl_max(factors->largest, front->size);
    left[f].arena = rayl_arena_child(&scratch);
    left[f].awaited += !front->repeated;
    if (front->parent < 0) continue;
    left[front->parent].awaited += !front->repeated;
    left[front->parent].height = rayl_max(left[front->parent].height, left[f].height + 1);
  }
  if (factor_fronts(kept, system, factors, left)) return factors;
  rayl_arena_release(kept);
  return NULL;
}

static void substitute(const rayl_multifrontal *factors, int branch, bool forward, double *x) {
  const rayl_branches *const branches = &factors->branches;
  const int first = branches->first[branch], last = branches->first[branch + 1] - 1;
  for (int i = first; i <= last; i++) {
    const int f = branches->fronts[forward ? i : first + last - i];
    const double *const factor = factors->factor[factors->tree.fronts[f].original];
    rayl_front_substitute(shape_of(factors, f), factor, forward, branches->rows[f], x);
  }
}

void rayl_multifrontal_solve(const rayl_multifrontal *factors, double *vector) {
  RAYL_SCRATCH(scratch);
  const rayl_branches *const branches = &factors->branches;
  const int lanes = factors->lanes, trunk = branches->count;
  double *const x = RAYL_NEW(&scratch, double, (lanes * (branches->equations + branches->copies)));
  double *const copies = x + lanes * branches->equations;
  RAYL_COPY(x, vector, lanes * branches->equations);
#pragma omp parallel for schedule(dynamic)
  for (int b = 0; b < trunk; b++) substitute(factors, b, true, x);
  for (int i = 0; i < lanes * branches->copies; i++)
    x[lanes * branches->original[i / lanes] + i % lanes] += copies[i];
  substitute(factors, trunk, true, x);
  substitute(factors, trunk, false, x);
  for (int i = 0; i < lanes * branches->copies; i++)
    copies[i] = x[lanes * branches->original[i / lanes] + i % lanes];
#pragma omp parallel for schedule(dynamic)
  for (int b = 0; b < trunk; b++) substitute(factors, b, false, x);
  RAYL_COPY(vector, x, lanes * branches->equations);
}
