// SPDX-License-Identifier: GPL-3.0-or-later
// As in the compression of text by pairs: where two kinds of tile meet in the same way several
// times, all those pairs become tiles of a new kind. The most compact pairs go first.
#include "linalg/tiling.h"

#include <limits.h>
#include <stdbool.h>
#include <stdlib.h>

#include "base/numbers.h"
#include "linalg/lists.h"

// With fewer copies, or a longer border than this times the root of its elements, a tile would cost
// the merges above it more than it saves. Two squares have 4.24.
enum { FEWEST_COPIES = 4 };
static const double LONGEST_BORDER = 4.3;

// Its number is that of its first element.
typedef struct {
  int kind, size;
  int border;      // the edges that it shares with other tiles
  int first, last; // of the edges that it has eliminated, or -1
} tile;

typedef struct {
  const rayl_dual_graph *graph;
  int kinds;
  tile *tiles;
  int *tile_of, *place, *next_member; // [element]; a place is the same in all copies
  int *next_edge;
} tiler;

// An edge between two tiles.
typedef struct {
  int key[4]; // the kind of each tile, and the edge's place in it
  int tile[2], edge;
  int copies; // of the rarer kind
} contact;

// Two tiles that touch. Pairs are alike if their first contacts have the same key.
typedef struct {
  const contact *first;
  int shared; // the number of its contacts
  int score;  // less is better
  double position;
} pair;

static int compare_keys(const int *a, const int *b, int count) {
  for (int i = 0; i < count; i++)
    if (a[i] != b[i]) return a[i] < b[i] ? -1 : 1;
  return 0;
}

static int lower_tile(const contact *c) { return rayl_min(c->tile[0], c->tile[1]); }

static int compare_pairs(const contact *a, const contact *b) {
  return lower_tile(a) != lower_tile(b) ? lower_tile(a) - lower_tile(b)
                                        : a->tile[0] + a->tile[1] - b->tile[0] - b->tile[1];
}

static int by_pair(const void *first, const void *second) {
  const contact *const a = first, *const b = second;
  return compare_pairs(a, b) ? compare_pairs(a, b) : compare_keys(a->key, b->key, 4);
}

// The commonest come first among equals. Like pairs are taken from one end of the mesh, so that the
// rows of tiles line up.
static int by_score(const void *first, const void *second) {
  const pair *const a = first, *const b = second;
  if (a->score != b->score) return a->score - b->score;
  if (a->first->copies != b->first->copies) return b->first->copies - a->first->copies;
  const int order = compare_keys(a->first->key, b->first->key, 4);
  return order ? order : (a->position > b->position) - (a->position < b->position);
}

static contact contact_at(const tiler *t, int edge, int copies) {
  const rayl_dual_edge *const own = &t->graph->between[edge];
  int ends[2][3]; // the kind, the place and the tile
  for (int i = 0; i < 2; i++) {
    const int e = own->element[i];
    ends[i][0] = t->tiles[t->tile_of[e]].kind, ends[i][1] = 4 * t->place[e] + own->local[i];
    ends[i][2] = t->tile_of[e];
  }
  const bool swap = compare_keys(ends[0], ends[1], 2) > 0;
  const int *const a = ends[swap], *const b = ends[!swap];
  return (contact){{a[0], a[1], b[0], b[1]}, {a[2], b[2]}, edge, copies};
}

// Of the kinds that have enough copies, sorted by pair.
static int list_contacts(const tiler *t, contact *contacts) {
  RAYL_SCRATCH(scratch);
  int *const copies = RAYL_NEW(&scratch, int, t->kinds), count = 0;
  for (int e = 0; e < t->graph->elements; e++) copies[t->tiles[e].kind] += t->tile_of[e] == e;
  for (int j = 0; j < t->graph->edges; j++) {
    const int *const element = t->graph->between[j].element;
    if (element[1] < 0) continue;
    const int a = t->tile_of[element[0]], b = t->tile_of[element[1]];
    const int fewer = rayl_min(copies[t->tiles[a].kind], copies[t->tiles[b].kind]);
    if (a != b && fewer >= FEWEST_COPIES) contacts[count++] = contact_at(t, j, fewer);
  }
  qsort(contacts, (size_t)count, sizeof *contacts, by_pair);
  return count;
}

// Those that would make a compact tile, the best first.
static int list_pairs(const tiler *t, int count, const contact *contacts, pair *pairs) {
  int found = 0;
  for (const contact *first = contacts, *end = first; first < contacts + count; first = end) {
    while (end < contacts + count && compare_pairs(first, end) == 0) end++;
    const tile *const a = &t->tiles[first->tile[0]], *const b = &t->tiles[first->tile[1]];
    const int shared = (int)(end - first), border = a->border + b->border - 2 * shared;
    if (border <= LONGEST_BORDER * sqrt(a->size + b->size))
      pairs[found++] = (pair){first, shared, border - shared, t->graph->position[first->tile[0]]};
  }
  qsort(pairs, (size_t)found, sizeof *pairs, by_score);
  return found;
}

static void append(const tiler *t, int first, int last, tile *to) {
  if (first < 0) return;
  *(to->first < 0 ? &to->first : &t->next_edge[to->last]) = first;
  to->last = last;
}

static void merge(const tiler *t, pair both) {
  const int *const own = both.first->tile;
  tile *const a = &t->tiles[own[0]];
  const tile *const b = &t->tiles[own[1]];
  int last = own[0];
  while (t->next_member[last] >= 0) last = t->next_member[last];
  t->next_member[last] = own[1];
  for (int e = own[1]; e >= 0; e = t->next_member[e])
    t->tile_of[e] = own[0], t->place[e] += a->size;
  append(t, b->first, b->last, a);
  for (int i = 0; i < both.shared; i++) append(t, both.first[i].edge, both.first[i].edge, a);
  a->kind = t->kinds, a->size += b->size, a->border += b->border - 2 * both.shared;
}

// Merges like pairs, if enough of them have tiles that are not yet taken.
static bool merge_copies(tiler *t, int count, pair *pairs, bool *taken) {
  int chosen = 0;
  for (int i = 0; i < count; i++) {
    const int *const own = pairs[i].first->tile;
    if (taken[own[0]] || taken[own[1]]) continue;
    taken[own[0]] = taken[own[1]] = true;
    pairs[chosen++] = pairs[i];
  }
  const bool enough = chosen >= FEWEST_COPIES;
  for (int i = 0; i < chosen; i++) {
    taken[pairs[i].first->tile[0]] = taken[pairs[i].first->tile[1]] = enough;
    if (enough) merge(t, pairs[i]);
  }
  t->kinds += enough;
  return enough;
}

// Merges the pairs of the best score that has enough copies. False if none has.
static bool merge_best(tiler *t) {
  RAYL_SCRATCH(scratch);
  contact *const contacts = RAYL_UNSET(&scratch, contact, t->graph->edges);
  pair *const pairs = RAYL_UNSET(&scratch, pair, t->graph->edges);
  bool *const taken = RAYL_NEW(&scratch, bool, t->graph->elements);
  const int count = list_pairs(t, list_contacts(t, contacts), contacts, pairs);
  int best = INT_MAX;
  for (int i = 0, end = 0; i < count && pairs[i].score <= best; i = end) {
    while (end < count && compare_keys(pairs[i].first->key, pairs[end].first->key, 4) == 0) end++;
    if (merge_copies(t, end - i, pairs + i, taken)) best = pairs[i].score;
  }
  return best < INT_MAX;
}

// An element's kind also tells which of its sides are on the boundary.
static tiler begin(rayl_arena *arena, const rayl_dual_graph *graph) {
  const int count = graph->elements;
  const tiler t = {.graph = graph,
                   .kinds = 16 * count,
                   .tiles = RAYL_NEW(arena, tile, count),
                   .tile_of = RAYL_NEW(arena, int, count),
                   .place = RAYL_NEW(arena, int, count),
                   .next_member = rayl_list_of(arena, count),
                   .next_edge = rayl_list_of(arena, graph->edges)};
  for (int e = 0; e < count; e++)
    t.tile_of[e] = e, t.tiles[e] = (tile){16 * graph->kind[e], 1, 4, -1, -1};
  for (int local = 0; local < 4; local++)
    for (int j = 0; j < graph->edges; j++) {
      if (graph->between[j].element[1] >= 0 || graph->between[j].local[0] != local) continue;
      tile *const own = &t.tiles[graph->between[j].element[0]];
      own->kind += 1 << local, own->border--;
      append(&t, j, j, own);
    }
  return t;
}

rayl_tiling rayl_tiling_create(rayl_arena *arena, const rayl_dual_graph *graph) {
  RAYL_SCRATCH(scratch);
  tiler t = begin(&scratch, graph);
  while (merge_best(&t)) continue;
  int *const number = RAYL_NEW(arena, int, graph->elements);
  int *const sequence = RAYL_NEW(arena, int, graph->edges);
  rayl_tiling made = {.tile = number, .sequence = sequence};
  for (int first = 0; first < graph->elements; first++) {
    if (t.tile_of[first] != first) continue;
    for (int e = first; e >= 0; e = t.next_member[e]) number[e] = made.count;
    made.count++;
    for (int j = t.tiles[first].first; t.tiles[first].size > 1 && j >= 0; j = t.next_edge[j])
      sequence[made.inner++] = j;
  }
  return made;
}
