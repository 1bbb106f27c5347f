// SPDX-License-Identifier: GPL-3.0-or-later
#include "linalg/front_tree.h"

#include <stdbool.h>
#include <stdlib.h>

#include "linalg/lists.h"

// A front in terms of groups.
typedef struct {
  int first, last;  // the groups that it eliminates
  int count, width; // those that it passes on, and their equations
  int *rest;
} sketch;

typedef struct {
  const rayl_element_graph *graph;
  int *group_of;               // [equation]
  int *element, *next_element; // [group]: the elements whose lowest it is
  int *child, *next_child;     // [group]: the fronts that pass it on as their lowest
  int *seen, *found;
  int count;
  sketch *sketches;
} analysis;

static int rising(const void *a, const void *b) { return *(const int *)a - *(const int *)b; }

static void include(const analysis *a, int group, sketch *s) {
  if (group <= s->last || a->seen[group] == s->last) return;
  a->seen[group] = s->last;
  a->found[s->count++] = group;
  s->width += a->graph->first[group + 1] - a->graph->first[group];
}

static sketch sketch_of(rayl_arena *arena, const analysis *a, int group) {
  const rayl_element_graph *const graph = a->graph;
  sketch s = {.first = group, .last = group};
  for (int e = a->element[group]; e >= 0; e = a->next_element[e])
    for (int i = e * graph->element_size; i < (e + 1) * graph->element_size; i++)
      if (graph->equations[i] >= 0) include(a, a->group_of[graph->equations[i]], &s);
  for (int c = a->child[group]; c >= 0; c = a->next_child[c])
    for (int i = 0; i < a->sketches[c].count; i++) include(a, a->sketches[c].rest[i], &s);
  qsort(a->found, (size_t)s.count, sizeof(int), rising);
  s.rest = RAYL_COPY(RAYL_NEW(arena, int, s.count), a->found, s.count);
  return s;
}

// A front takes in its child if that puts no zeros into the factor.
static bool absorbs(const sketch *child, sketch *parent) {
  if (child->count != parent->count + 1 || child->rest[0] != parent->first) return false;
  parent->first = child->first;
  return true;
}

static void sketch_fronts(rayl_arena *arena, analysis *a) {
  const rayl_element_graph *const graph = a->graph;
  for (int group = 0; group < graph->group_count; group++) {
    if (graph->first[group] == graph->first[group + 1]) continue;
    sketch s = sketch_of(arena, a, group);
    if (a->count && absorbs(&a->sketches[a->count - 1], &s)) a->count--;
    if (s.count) {
      a->next_child[a->count] = a->child[s.rest[0]];
      a->child[s.rest[0]] = a->count;
    }
    a->sketches[a->count++] = s;
  }
}

static int lowest_group(const analysis *a, int element) {
  int lowest = -1;
  for (int i = 0; i < a->graph->element_size; i++) {
    const int equation = a->graph->equations[element * a->graph->element_size + i];
    if (equation >= 0 && (lowest < 0 || equation < lowest)) lowest = equation;
  }
  return lowest < 0 ? -1 : a->group_of[lowest];
}

static rayl_tree_front list_equations(rayl_arena *arena, const int *first, const sketch *s) {
  const int pivots = first[s->last + 1] - first[s->first];
  int *const equations = RAYL_NEW(arena, int, pivots + s->width), count = 0;
  for (; count < pivots; count++) equations[count] = first[s->first] + count;
  for (int i = 0; i < s->count; i++)
    for (int j = first[s->rest[i]]; j < first[s->rest[i] + 1]; j++) equations[count++] = j;
  return (rayl_tree_front){count, pivots, equations, -1, -1, -1, -1, false};
}

rayl_front_tree rayl_front_tree_create(rayl_arena *arena, const rayl_element_graph *graph) {
  RAYL_SCRATCH(scratch);
  const int groups = graph->group_count, elements = graph->element_count;
  analysis a = {.graph = graph,
                .group_of = rayl_list_of(&scratch, graph->first[groups]),
                .element = rayl_list_of(&scratch, groups),
                .next_element = rayl_list_of(arena, elements),
                .child = rayl_list_of(&scratch, groups),
                .next_child = rayl_list_of(arena, groups),
                .seen = rayl_list_of(&scratch, groups),
                .found = rayl_list_of(&scratch, groups),
                .sketches = RAYL_NEW(&scratch, sketch, groups)};
  for (int group = 0; group < groups; group++)
    for (int j = graph->first[group]; j < graph->first[group + 1]; j++) a.group_of[j] = group;
  for (int e = 0; e < elements; e++) {
    const int group = lowest_group(&a, e);
    if (group >= 0) a.next_element[e] = a.element[group], a.element[group] = e;
  }
  sketch_fronts(&scratch, &a);

  // The lists are linked anew, by fronts in place of groups.
  rayl_tree_front *const fronts = RAYL_NEW(arena, rayl_tree_front, a.count);
  int *const front_of = rayl_list_of(&scratch, groups);
  for (int f = a.count - 1; f >= 0; f--) {
    const sketch *const s = &a.sketches[f];
    fronts[f] = list_equations(arena, graph->first, s);
    fronts[f].original = f;
    for (int group = s->first; group <= s->last; group++) front_of[group] = f;
    if (!s->count) continue;
    fronts[f].parent = front_of[s->rest[0]];
    a.next_child[f] = fronts[fronts[f].parent].child;
    fronts[fronts[f].parent].child = f;
  }
  for (int e = 0; e < elements; e++) {
    const int group = lowest_group(&a, e);
    if (group < 0) continue;
    a.next_element[e] = fronts[front_of[group]].element;
    fronts[front_of[group]].element = e;
  }
  return (rayl_front_tree){a.count, fronts, a.next_child, a.next_element};
}
