// SPDX-License-Identifier: GPL-3.0-or-later
#include "linalg/front_copies.h"

#include <stdbool.h>

#include "linalg/lists.h"

typedef struct {
  const rayl_element_graph *graph;
  const int *kind;
  const rayl_front_tree *tree;
  int *row_of; // [equation], in the original at hand
  int *found;  // [row of the original]: the copy's equation, or -1
} matcher;

// False if that contradicts the pairs so far.
static bool pair_rows(const matcher *m, int count, const int *original, const int *copy) {
  for (int i = 0; i < count; i++) {
    if ((original[i] < 0) != (copy[i] < 0)) return false;
    if (original[i] < 0) continue;
    int *const found = &m->found[m->row_of[original[i]]];
    if (*found >= 0 && *found != copy[i]) return false;
    *found = copy[i];
  }
  return true;
}

static bool elements_match(const matcher *m, int original, int copy) {
  const int size = m->graph->element_size, *const next = m->tree->next_element;
  for (; original >= 0 && copy >= 0; original = next[original], copy = next[copy])
    if (m->kind[copy] < 0 || m->kind[copy] != m->kind[original] ||
        !pair_rows(m, size, m->graph->equations + original * size,
                   m->graph->equations + copy * size))
      return false;
  return original == copy;
}

static bool children_match(const matcher *m, int original, int copy) {
  const int *const next = m->tree->next_child;
  for (; original >= 0 && copy >= 0; original = next[original], copy = next[copy]) {
    const rayl_tree_front *const a = &m->tree->fronts[original], *const b = &m->tree->fronts[copy];
    if (a->original != b->original ||
        !pair_rows(m, a->size - a->pivots, a->equations + a->pivots, b->equations + b->pivots))
      return false;
  }
  return original == copy;
}

// Every equation of the copy is found, and there are as many rows, so none is found twice.
static bool fronts_match(const matcher *m, const rayl_tree_front *original,
                         const rayl_tree_front *copy) {
  if (original->size != copy->size || original->pivots != copy->pivots) return false;
  for (int i = 0; i < copy->size; i++) m->row_of[original->equations[i]] = i, m->found[i] = -1;
  if (!elements_match(m, original->element, copy->element) ||
      !children_match(m, original->child, copy->child))
    return false;
  for (int i = 0; i < copy->pivots; i++)
    if (m->found[i] > copy->equations[copy->pivots - 1]) return false;
  return true;
}

void rayl_fronts_find_copies(rayl_arena *arena, const rayl_element_graph *graph, const int *kind,
                             rayl_front_tree *tree) {
  RAYL_SCRATCH(scratch);
  const int equations = graph->first[graph->group_count];
  const matcher m = {graph, kind, tree, RAYL_NEW(&scratch, int, equations),
                     RAYL_NEW(&scratch, int, equations)};
  // The originals are listed by their first part: a kind of child, or else of element.
  int *const first = rayl_list_of(&scratch, tree->count + graph->element_count);
  int *const next = rayl_list_of(&scratch, tree->count);
  for (int f = 0; f < tree->count; f++) {
    rayl_tree_front *const front = &tree->fronts[f];
    if (front->child < 0 && kind[front->element] < 0) continue;
    int *const list = &first[front->child >= 0 ? tree->fronts[front->child].original
                                               : tree->count + kind[front->element]];
    int original = *list;
    while (original >= 0 && !fronts_match(&m, &tree->fronts[original], front))
      original = next[original];
    if (original < 0) {
      next[f] = *list, *list = f;
      continue;
    }
    front->original = original, front->repeated = tree->fronts[original].repeated = true;
    front->equations = RAYL_COPY(RAYL_NEW(arena, int, front->size), m.found, front->size);
  }
}
