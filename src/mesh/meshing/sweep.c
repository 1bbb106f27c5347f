// SPDX-License-Identifier: GPL-3.0-or-later
// Patches from trapezoids. A vertex within the end of a trapezoid sends a line through it, and on
// through its neighbours until that meets a wall.
#include "base/numbers.h"
#include "mesh/meshing/patchwork.h"
#include "mesh/meshing/trapezoids.h"

enum { MOST_ROWS = 256, SPARE_NODES = 20000 };

typedef struct {
  double complex z;
  double height;
  int above; // the next node of its station, or -1
} node;

typedef struct {
  rayl_trapezoids trapezoids;
  int count, capacity;
  node *nodes;
  int *lowest;         // [station]
  int (*corner)[2][2]; // [trapezoid][below or above][left or right]
} lattice;

// The node at that point of a station, which is added if need be.
static int node_at(lattice *l, int station, double complex z) {
  const double height = cimag(z * conj(l->trapezoids.direction));
  int *link = &l->lowest[station];
  while (*link >= 0 && l->nodes[*link].height < height - l->trapezoids.tolerance)
    link = &l->nodes[*link].above;
  if (*link >= 0 && l->nodes[*link].height <= height + l->trapezoids.tolerance) return *link;
  l->nodes[l->count] = (node){z, height, *link};
  return *link = l->count++;
}

// The nodes on one end of a trapezoid, from below.
typedef struct {
  int count;
  int node[MOST_ROWS + 1];
  double fraction[MOST_ROWS + 1];
  double height;
} column;

static bool list_column(const lattice *l, int trapezoid, int end, column *list) {
  const int bottom = l->corner[trapezoid][0][end], top = l->corner[trapezoid][1][end];
  list->height = l->nodes[top].height - l->nodes[bottom].height;
  list->count = 0;
  for (int n = bottom; list->count <= MOST_ROWS; n = l->nodes[n].above) {
    list->node[list->count] = n;
    list->fraction[list->count++] = (l->nodes[n].height - l->nodes[bottom].height) / list->height;
    if (n == top) return true;
  }
  return false;
}

static double spacing(const column *list, int j) {
  return fmin(list->fraction[j] - list->fraction[j - 1], list->fraction[j + 1] - list->fraction[j]);
}

// A line may slant a little to meet a node, which saves a sliver.
static bool has_partner(const column *own, int j, const column *other, double length) {
  for (int k = 1; k < other->count - 1; k++) {
    const double offset = fabs(own->fraction[j] - other->fraction[k]);
    if (offset < 0.25 * fmin(spacing(own, j), spacing(other, k)) &&
        offset * fmax(own->height, other->height) < 0.25 * length)
      return true;
  }
  return false;
}

// Gives every node on one end a partner on the other.
static bool extend_lines(lattice *l, int trapezoid) {
  column ends[2];
  if (!list_column(l, trapezoid, 0, &ends[0]) || !list_column(l, trapezoid, 1, &ends[1]) ||
      l->count + 2 * MOST_ROWS > l->capacity)
    return false;
  int(*const corner)[2] = l->corner[trapezoid];
  const double length = cabs(l->nodes[corner[0][1]].z - l->nodes[corner[0][0]].z);
  for (int end = 0; end < 2; end++) {
    const double complex bottom = l->nodes[corner[0][!end]].z, top = l->nodes[corner[1][!end]].z;
    for (int j = 1; j < ends[end].count - 1; j++)
      if (!has_partner(&ends[end], j, &ends[!end], length))
        node_at(l, l->trapezoids.all[trapezoid].station[!end],
                bottom + ends[end].fraction[j] * (top - bottom));
  }
  return true;
}

static bool place_nodes(rayl_arena *arena, lattice *l) {
  const rayl_trapezoids *const all = &l->trapezoids;
  const rayl_side *const sides = all->section->sides;
  l->capacity = all->section->side_count + 4 * all->count + SPARE_NODES;
  l->nodes = RAYL_NEW(arena, node, l->capacity);
  l->lowest = RAYL_NEW(arena, int, all->station_count);
  l->corner = rayl_arena_allocate(arena, (size_t)all->count, sizeof *l->corner);
  for (int j = 0; j < all->station_count; j++) l->lowest[j] = -1;
  for (int s = 0; s < all->section->side_count; s++)
    if (node_at(l, all->vertex_station[s], sides[s].from) != s) return false;
  for (int j = 0; j < all->count; j++)
    for (int i = 0; i < 2; i++)
      for (int end = 0; end < 2; end++) {
        const rayl_trapezoid *const piece = &all->all[j];
        l->corner[j][i][end] = node_at(l, piece->station[end],
                                       rayl_side_at(&sides[piece->side[i]], piece->t[i][end]).z);
      }
  for (int before = 0; before < l->count;) {
    before = l->count;
    for (int j = 1 - all->count; j < all->count; j++)
      if (!extend_lines(l, j < 0 ? -j : j)) return false;
  }
  return true;
}

// The side across the sweep, if any, on which the edge between two nodes of a station lies.
static rayl_stretch stretch_across(const lattice *l, int station, int from, int to) {
  const rayl_section *const section = l->trapezoids.section;
  for (int s = l->lowest[station]; s >= 0; s = l->nodes[s].above) {
    if (s >= section->side_count) continue;
    const int next = rayl_side_after(section, s);
    if (l->trapezoids.vertex_station[next] != station) continue;
    const double start = l->nodes[s].height, rise = l->nodes[next].height - start;
    const rayl_stretch stretch = {
        s, {(l->nodes[from].height - start) / rise, (l->nodes[to].height - start) / rise}};
    if (stretch.t[0] >= 0 && stretch.t[0] < stretch.t[1] && stretch.t[1] <= 1) return stretch;
  }
  return (rayl_stretch){.side = RAYL_INTERIOR};
}

static bool add_rows(const lattice *l, int trapezoid, rayl_patchwork *work) {
  const rayl_trapezoid *const piece = &l->trapezoids.all[trapezoid];
  const rayl_stretch interior = {.side = RAYL_INTERIOR};
  const rayl_stretch floor = {piece->side[0], {piece->t[0][0], piece->t[0][1]}};
  const rayl_stretch roof = {piece->side[1], {piece->t[1][1], piece->t[1][0]}};
  column left, right;
  if (!list_column(l, trapezoid, 0, &left) || !list_column(l, trapezoid, 1, &right) ||
      left.count != right.count)
    return false;
  for (int j = 0; j + 1 < left.count; j++) {
    const int vertex[4] = {left.node[j], right.node[j], right.node[j + 1], left.node[j + 1]};
    rayl_patch patch = {.sides = l->trapezoids.section->sides,
                        .edge = {j == 0 ? floor : interior,
                                 stretch_across(l, piece->station[1], vertex[1], vertex[2]),
                                 j + 2 == left.count ? roof : interior,
                                 stretch_across(l, piece->station[0], vertex[3], vertex[0])}};
    for (int k = 0; k < 4; k++) patch.corner[k] = l->nodes[vertex[k]].z;
    if (rayl_patch_quality(&patch) < 0.15) return false;
    rayl_patchwork_add(work, &patch, vertex);
  }
  return true;
}

bool rayl_patchwork_sweep(rayl_arena *arena, const rayl_section *section, double complex direction,
                          rayl_patchwork *work) {
  // The lines within are straight, so a curved side beside them may have to bulge less.
  static const double SAGS[] = {INFINITY, 0.1, 0.01};
  for (int attempt = 0; attempt < RAYL_LENGTH(SAGS); attempt++) {
    RAYL_SCRATCH(scratch);
    lattice l = {0};
    if (!rayl_trapezoids_create(&scratch, section, direction, SAGS[attempt], &l.trapezoids) ||
        !place_nodes(&scratch, &l))
      return false;
    *work = rayl_patchwork_create(arena, l.count, l.count);
    int done = 0;
    while (done < l.trapezoids.count && add_rows(&l, done, work)) done++;
    if (done == l.trapezoids.count) return true;
  }
  return false;
}
