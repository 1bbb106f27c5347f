// SPDX-License-Identifier: GPL-3.0-or-later
// An order is a binary tree of regions, whose leaves are the tiles: merging two regions
// eliminates the edges between them. Approximate minimum degree gives the first tree, and simulated
// annealing improves it by rotations, ((a, b), c) -> ((a, c), b), whose cost is known exactly.
#include "linalg/ordering.h"

#include <stdbool.h>
#include <stdint.h>
#include <suitesparse/amd.h>

#include "base/numbers.h"
#include "linalg/lists.h"

// At first a rotation may make its two merges dearer by up to this part.
static const double HEAT = 0.2;

// Storing an entry of the factors, and assembling one of a front, beside the cube of a front's
// size. Sizes are counted in edges, of some thirty unknowns each.
static const double STORING = 4, ASSEMBLING = 1.5;

typedef int leaf_pair[2];

// The edges that remain, and the tiles on their sides. On the boundary the second is -1.
typedef struct {
  int leaves, edges;
  const leaf_pair *between;
} tile_graph;

typedef struct {
  int parent, child[2]; // or -1
  int border;           // the edges that it shares with other regions
  int edge;             // the first of those that it eliminates, or -1
} region;

typedef struct {
  const tile_graph *graph;
  int count;
  region *regions; // the leaves come first, and the whole last
  int *next_edge;  // of the same region, or -1
} tree;

static void prepend(const tree *t, int edge, int *list) {
  t->next_edge[edge] = *list;
  *list = edge;
}

static void order_by_minimum_degree(const tile_graph *graph, int *sequence) {
  RAYL_SCRATCH(scratch);
  const int *const leaf = &graph->between[0][0]; // of each end of each edge
  int *const first = rayl_list_of(&scratch, graph->leaves), pairs = 0;
  int *const next = RAYL_NEW(&scratch, int, 2 * graph->edges);
  for (int end = 0; end < 2 * graph->edges; end++) {
    if (leaf[end] < 0) continue;
    next[end] = first[leaf[end]], first[leaf[end]] = end;
    for (int other = next[end]; other >= 0; other = next[other]) pairs++;
  }
  // The library adds the transpose.
  int *const starts = RAYL_NEW(&scratch, int, graph->edges + 1);
  int *const neighbours = RAYL_NEW(&scratch, int, pairs);
  for (int end = 0, count = 0; end < 2 * graph->edges; starts[end++ / 2 + 1] = count)
    for (int other = leaf[end] < 0 ? -1 : next[end]; other >= 0; other = next[other])
      neighbours[count++] = other / 2;
  if (amd_order(graph->edges, starts, neighbours, sequence, NULL, NULL) == AMD_OUT_OF_MEMORY)
    rayl_out_of_memory();
}

// The largest region so far that holds r.
static int outermost(const region *regions, int r) {
  while (regions[r].parent >= 0) r = regions[r].parent;
  return r;
}

static int smallest_common(const region *regions, int a, int b) {
  while (a != b)
    if (a < b)
      a = regions[a].parent;
    else
      b = regions[b].parent;
  return a;
}

// A region is numbered after those within it.
static void plant(tree *t, const int *sequence) {
  region *const regions = t->regions;
  for (; t->count < t->graph->leaves; t->count++) regions[t->count] = (region){-1, {-1, -1}, 0, -1};
  for (int j = 0; j < t->graph->edges; j++) {
    const int *const pair = t->graph->between[sequence[j]];
    if (pair[1] < 0) {
      prepend(t, sequence[j], &regions[pair[0]].edge);
      continue;
    }
    const int a = outermost(regions, pair[0]), b = outermost(regions, pair[1]);
    if (a != b) {
      regions[a].parent = regions[b].parent = t->count;
      regions[t->count++] = (region){-1, {a, b}, 0, -1};
    }
    region *const both = &regions[smallest_common(regions, pair[0], pair[1])];
    prepend(t, sequence[j], &both->edge);
    regions[pair[0]].border++, regions[pair[1]].border++, both->border -= 2;
  }
  for (int r = 0; r < t->count - 1; r++) regions[regions[r].parent].border += regions[r].border;
}

// Of merging two regions, by the borders of each and of their union.
static double cost(int first, int second, int both) {
  const double front = (first + second + both) / 2.0, rest = both;
  return front * front * (front + STORING + ASSEMBLING) - rest * rest * (rest + STORING);
}

// Whether an edge that `top` eliminates borders on its grandchild r.
static bool borders_on(const tree *t, int edge, int r, int top) {
  const int middle = t->regions[r].parent;
  for (int i = 0;; i++)
    for (int at = t->graph->between[edge][i]; at != top; at = t->regions[at].parent)
      if (t->regions[at].parent == middle) return at == r;
}

// Makes top = ((a, b), c) into ((a, c), b), unless that is dearer by the factor `allowed`. The bits
// of `choice` say which children are (a, b) and a.
static void try_rotation(const tree *t, int top, unsigned choice, double allowed) {
  region *const regions = t->regions, *const whole = &regions[top];
  const unsigned side = regions[whole->child[choice & 1]].child[0] < 0 ? ~choice & 1 : choice & 1;
  const int middle = whole->child[side], c = whole->child[!side];
  region *const part = &regions[middle];
  if (part->child[0] < 0) return;
  const int a = part->child[choice >> 1 & 1], b = part->child[~choice >> 1 & 1];
  int shared = 0;
  for (int j = whole->edge; j >= 0; j = t->next_edge[j]) shared += borders_on(t, j, a, top);
  const int of_a = regions[a].border, of_b = regions[b].border, of_c = regions[c].border;
  const int border = of_a + of_c - 2 * shared;
  if (!shared ||
      cost(of_a, of_c, border) + cost(border, of_b, whole->border) >
          allowed * (cost(of_a, of_b, part->border) + cost(part->border, of_c, whole->border)))
    return;

  int j = whole->edge;
  whole->edge = part->edge, part->edge = -1;
  for (int next; j >= 0; j = next) {
    next = t->next_edge[j];
    prepend(t, j, borders_on(t, j, a, top) ? &part->edge : &whole->edge);
  }
  part->border = border;
  part->child[~choice >> 1 & 1] = c, regions[c].parent = middle;
  whole->child[!side] = b, regions[b].parent = top;
}

static void anneal(const tree *t, int sweeps) {
  uint32_t random = 1;
  for (int sweep = 1; sweep <= sweeps; sweep++) {
    const double heat = HEAT * fmax(1 - 1.1 * sweep / sweeps, 0);
    for (int top = t->graph->leaves; top < t->count; top++) {
      random = 1664525 * random + 1013904223; // its high bits are the better ones
      try_rotation(t, top, random >> 30, 1 + heat * (random << 2) / 0x1p32);
    }
  }
}

// From the last edge to the first. The child with the longer border comes just before its parent,
// which may then share its front.
static void list_edges(const tree *t, int *sequence) {
  RAYL_SCRATCH(scratch);
  int *const stack = RAYL_NEW(&scratch, int, t->count), waiting = 0, left = t->graph->edges;
  for (stack[waiting++] = t->count - 1; waiting;) {
    const region *const own = &t->regions[stack[--waiting]];
    for (int j = own->edge; j >= 0; j = t->next_edge[j]) sequence[--left] = j;
    if (own->child[0] < 0) continue;
    const int longer = t->regions[own->child[1]].border > t->regions[own->child[0]].border;
    stack[waiting++] = own->child[!longer];
    stack[waiting++] = own->child[longer];
  }
}

static void order_between_tiles(const tile_graph *graph, int sweeps, int *sequence) {
  RAYL_SCRATCH(scratch);
  tree t = {graph, 0, RAYL_NEW(&scratch, region, 2 * graph->leaves),
            RAYL_NEW(&scratch, int, graph->edges)};
  order_by_minimum_degree(graph, sequence);
  plant(&t, sequence);
  anneal(&t, sweeps);
  list_edges(&t, sequence);
}

void rayl_order_edges(const rayl_dual_graph *graph, int sweeps, int *sequence) {
  RAYL_SCRATCH(scratch);
  const rayl_tiling tiling = rayl_tiling_create(&scratch, graph);
  bool *const inner = RAYL_NEW(&scratch, bool, graph->edges);
  for (int j = 0; j < tiling.inner; j++) inner[sequence[j] = tiling.sequence[j]] = true;

  leaf_pair *const between = RAYL_NEW(&scratch, leaf_pair, graph->edges);
  int *const remaining = RAYL_NEW(&scratch, int, graph->edges), count = 0;
  for (int j = 0; j < graph->edges; j++) {
    if (inner[j]) continue;
    const int *const element = graph->between[j].element;
    for (int i = 0; i < 2; i++) between[count][i] = element[i] < 0 ? -1 : tiling.tile[element[i]];
    remaining[count++] = j;
  }
  int *const rest = sequence + tiling.inner;
  order_between_tiles(&(tile_graph){tiling.count, count, (const leaf_pair *)between}, sweeps, rest);
  for (int j = 0; j < count; j++) rest[j] = remaining[rest[j]];
}
