// SPDX-License-Identifier: GPL-3.0-or-later
#include "mesh/meshing/box_tree.h"

#include <math.h>

#include "base/keyed.h"

// Nodes lie in depth-first order, so a search needs no stack.
typedef struct {
  rayl_box box;
  int index; // of a leaf's box, otherwise -1
  int after; // the first node that is not below this one
} node;

struct rayl_box_tree {
  int count;
  node *nodes;
};

static const rayl_box EMPTY = {{INFINITY, INFINITY}, {-INFINITY, -INFINITY}};

static void include(rayl_box *box, rayl_box other) {
  for (int i = 0; i < 2; i++) {
    if (other.low[i] < box->low[i]) box->low[i] = other.low[i];
    if (other.high[i] > box->high[i]) box->high[i] = other.high[i];
  }
}

rayl_box rayl_box_around(int count, const double complex *points, double margin) {
  rayl_box box = EMPTY;
  for (int j = 0; j < count; j++) {
    const double x = creal(points[j]), y = cimag(points[j]);
    include(&box, (rayl_box){{x - margin, y - margin}, {x + margin, y + margin}});
  }
  return box;
}

static void build(rayl_box_tree *tree, const rayl_box *boxes, int count, rayl_keyed *entries) {
  node *const top = &tree->nodes[tree->count++];
  *top = (node){EMPTY, count == 1 ? entries->index : -1, 0};
  for (int j = 0; j < count; j++) include(&top->box, boxes[entries[j].index]);
  if (count > 1) {
    const int axis = top->box.high[1] - top->box.low[1] > top->box.high[0] - top->box.low[0];
    for (int j = 0; j < count; j++)
      entries[j].key = boxes[entries[j].index].low[axis] + boxes[entries[j].index].high[axis];
    rayl_keyed_sort(count, entries);
    build(tree, boxes, count / 2, entries);
    build(tree, boxes, count - count / 2, entries + count / 2);
  }
  top->after = tree->count;
}

const rayl_box_tree *rayl_box_tree_create(rayl_arena *arena, int count, const rayl_box *boxes) {
  RAYL_SCRATCH(scratch);
  rayl_keyed *const entries = RAYL_NEW(&scratch, rayl_keyed, count);
  for (int j = 0; j < count; j++) entries[j].index = j;
  rayl_box_tree *const tree = RAYL_NEW(arena, rayl_box_tree, 1);
  tree->nodes = RAYL_NEW(arena, node, 2 * count + 1);
  build(tree, boxes, count, entries);
  return tree;
}

int rayl_box_search_next(rayl_box_search *search) {
  const double x = creal(search->z), y = cimag(search->z), margin = search->margin;
  while (search->node < search->tree->count) {
    const node *const here = &search->tree->nodes[search->node];
    const bool within = x + margin >= here->box.low[0] && x - margin <= here->box.high[0] &&
                        y + margin >= here->box.low[1] && y - margin <= here->box.high[1];
    search->node = within ? search->node + 1 : here->after;
    if (within && here->index >= 0) return here->index;
  }
  return -1;
}
