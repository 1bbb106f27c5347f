// SPDX-License-Identifier: GPL-3.0-or-later
#include "mesh/meshing/pairing.h"

#include "base/keyed.h"
#include "base/numbers.h"

// The least qualities of patches. The first is the sine of about 20 degrees, an angle that Delaunay
// refinement is sure to reach.
static const double OF_TRIANGLES = 0.33, OF_PAIRS = 0.5;

// A wider angle at the boundary would shear the layers and leave a corner's rings too coarse.
static const double WIDEST = 136 * RAYL_PI / 180;

// Only a patch between two walls may be more slender, and then it tapers by no more than TAPER.
static const double SLENDER = 4, TAPER = 3.5;

static const rayl_stretch INTERIOR = {.side = RAYL_INTERIOR};

static void three_patches(const rayl_nodes *nodes, const rayl_triangle *triangle, bool curved,
                          rayl_patch patches[3]) {
  rayl_stretch edge[3];
  double complex middle[3], centre = 0;
  for (int k = 0; k < 3; k++) {
    const int from = triangle->vertex[k], to = triangle->vertex[(k + 1) % 3];
    edge[k] = curved ? rayl_nodes_edge(nodes, from, to) : INTERIOR;
    middle[k] = edge[k].side == RAYL_INTERIOR ? (nodes->z[from] + nodes->z[to]) / 2
                                              : rayl_nodes_along(nodes, from, 0.5);
    centre += middle[k] / 3;
  }
  for (int k = 0; k < 3; k++)
    patches[k] =
        (rayl_patch){nodes->section->sides,
                     {nodes->z[triangle->vertex[k]], middle[k], centre, middle[(k + 2) % 3]},
                     {rayl_stretch_half(edge[k], 0), INTERIOR, INTERIOR,
                      rayl_stretch_half(edge[(k + 2) % 3], 1)}};
}

// The pair's edges, as the triangles and their edges that they are.
typedef struct {
  int triangle[4], local[4], vertex[4];
  rayl_patch patch;
} pair;

static pair pair_across(const rayl_nodes *nodes, rayl_triangles triangles, int t, int shared) {
  pair p = {.patch.sides = nodes->section->sides};
  for (int k = 0; k < 4; k++) {
    p.triangle[k] = k < 2 ? t : triangles.all[t].neighbour[shared];
    p.local[k] = ((k < 2 ? shared : triangles.all[t].local[shared]) + 1 + k % 2) % 3;
    const int *const vertex = triangles.all[p.triangle[k]].vertex;
    p.vertex[k] = vertex[p.local[k]];
    p.patch.corner[k] = nodes->z[p.vertex[k]];
    p.patch.edge[k] = rayl_nodes_edge(nodes, p.vertex[k], vertex[(p.local[k] + 1) % 3]);
  }
  return p;
}

static double corner_angle(const rayl_patch *patch, int k) {
  const rayl_map_jet jet = rayl_patch_at(patch, rayl_complex(k == 1 || k == 2, k >= 2));
  const double angle = carg(k % 2 ? -jet.d[0] / jet.d[1] : jet.d[1] / jet.d[0]);
  return angle > 0 ? angle : angle + 2 * RAYL_PI;
}

static bool too_wide(const rayl_nodes *nodes, const rayl_patch *patch, int k, int vertex) {
  return nodes->next[vertex] >= 0 && corner_angle(patch, k) > WIDEST;
}

static bool is_usable(const rayl_nodes *nodes, const rayl_triangle *triangle, bool curved) {
  rayl_patch patches[3];
  three_patches(nodes, triangle, curved, patches);
  // Nothing can be done about a sharp corner of the section itself, once it is nearly straight.
  double least = OF_TRIANGLES;
  for (int k = 0; k < 3; k++) {
    if (triangle->neighbour[k] >= 0 || triangle->neighbour[(k + 2) % 3] >= 0) continue;
    const double complex *const corner = patches[k].corner;
    const double angle = corner_angle(&patches[k], 0);
    if (carg((corner[3] - corner[0]) / (corner[1] - corner[0])) < 1.5 * angle)
      least = fmin(least, 0.7 * angle);
  }
  for (int k = 0; k < 3; k++)
    if (too_wide(nodes, &patches[k], 0, triangle->vertex[k]) ||
        rayl_patch_quality(&patches[k]) < least)
      return false;
  return true;
}

bool rayl_triangle_is_bent(const rayl_nodes *nodes, const rayl_triangle *triangle) {
  rayl_patch patches[3];
  three_patches(nodes, triangle, true, patches);
  for (int k = 0; k < 3; k++) {
    const double angle = corner_angle(&patches[k], 0);
    const bool ear = triangle->neighbour[k] < 0 && triangle->neighbour[(k + 2) % 3] < 0;
    if (ear && angle > WIDEST && angle < 1.5 * RAYL_PI) return false;
  }
  return is_usable(nodes, triangle, false);
}

// Zero for a pair that is of no use.
static double pair_quality(const rayl_nodes *nodes, const pair *p) {
  double length[4];
  for (int k = 0; k < 4; k++) {
    if (too_wide(nodes, &p->patch, k, p->vertex[k])) return 0;
    length[k] = cabs(p->patch.corner[(k + 1) % 4] - p->patch.corner[k]);
  }
  for (int k = 0; k < 4; k++) {
    const bool channel =
        p->patch.edge[k].side != RAYL_INTERIOR && p->patch.edge[(k + 2) % 4].side != RAYL_INTERIOR;
    if (length[k] > TAPER * length[(k + 2) % 4] ||
        (!channel && length[k] > SLENDER * length[(k + 1) % 4]) ||
        (!channel && length[k] > SLENDER * length[(k + 3) % 4]))
      return 0;
  }
  const double quality = rayl_patch_quality(&p->patch);
  return quality >= OF_PAIRS ? quality : 0;
}

// Of pairing a triangle across one edge. Zero if that is of no use.
static double merit_of(const rayl_nodes *nodes, rayl_triangles triangles,
                       const rayl_pairing *pairing, int t, int shared) {
  const pair p = pair_across(nodes, triangles, t, shared);
  double merit = pair_quality(nodes, &p);
  if (merit == 0) return 0;
  // Pairs that save a refinement come first. One at a wall saves elements in every layer.
  merit += !pairing[t].usable + !pairing[triangles.all[t].neighbour[shared]].usable;
  for (int j = 0; j < 4; j++) merit += p.patch.edge[j].side == RAYL_INTERIOR ? 0 : 0.15;
  // So does one that holds a whole convex corner, where the layers can then cross.
  for (int j = 0; j < 4; j += 2)
    if (p.patch.edge[j].side != RAYL_INTERIOR && p.patch.edge[(j + 3) % 4].side != RAYL_INTERIOR)
      merit += 3;
  return merit;
}

rayl_pairing *rayl_pair_triangles(rayl_arena *arena, const rayl_nodes *nodes,
                                  rayl_triangles triangles) {
  rayl_pairing *const pairing = RAYL_NEW(arena, rayl_pairing, triangles.count);
  // Edge k of triangle t is 3 t + k. Merits are rounded, so that equal ones keep their order.
  rayl_keyed *const candidates = RAYL_NEW(arena, rayl_keyed, 2 * triangles.count);
  int count = 0;
  for (int t = 0; t < triangles.count; t++)
    for (int k = 0; k < 3; k++)
      if (triangles.all[t].neighbour[k] > t) candidates[count++].index = 3 * t + k;
#pragma omp parallel
  {
#pragma omp for schedule(dynamic, 8)
    for (int t = 0; t < triangles.count; t++)
      pairing[t] = (rayl_pairing){-1, is_usable(nodes, &triangles.all[t], true)};
#pragma omp for schedule(dynamic, 8)
    for (int j = 0; j < count; j++)
      candidates[j].key = -floor(997 * merit_of(nodes, triangles, pairing, candidates[j].index / 3,
                                                candidates[j].index % 3));
  }
  rayl_keyed_sort(count, candidates);
  for (int j = 0; j < count && candidates[j].key < 0; j++) {
    const int t = candidates[j].index / 3, k = candidates[j].index % 3;
    const int other = triangles.all[t].neighbour[k];
    if (pairing[t].shared >= 0 || pairing[other].shared >= 0) continue;
    pairing[t] = (rayl_pairing){k, true};
    pairing[other] = (rayl_pairing){triangles.all[t].local[k], true};
  }
  return pairing;
}

rayl_patchwork rayl_patchwork_from_pairs(rayl_arena *arena, const rayl_nodes *nodes,
                                         rayl_triangles triangles, const rayl_pairing *pairing) {
  RAYL_SCRATCH(scratch);
  rayl_patchwork work = rayl_patchwork_create(arena, nodes->count, 3 * triangles.count);
  int *const middle = RAYL_NEW(&scratch, int, 3 * triangles.count); // [triangle][edge]
  for (int t = 0; t < triangles.count; t++)
    for (int k = 0; k < 3; k++) {
      const int other = triangles.all[t].neighbour[k];
      if (k == pairing[t].shared) continue;
      middle[3 * t + k] = other >= 0 && other < t ? middle[3 * other + triangles.all[t].local[k]]
                                                  : work.vertex_count++;
    }
  for (int t = 0; t < triangles.count; t++) {
    const rayl_triangle *const triangle = &triangles.all[t];
    if (pairing[t].shared < 0) {
      rayl_patch patches[3];
      three_patches(nodes, triangle, true, patches);
      const int centre = work.vertex_count++;
      for (int k = 0; k < 3; k++)
        rayl_patchwork_add(
            &work, &patches[k],
            (int[]){triangle->vertex[k], middle[3 * t + k], centre, middle[3 * t + (k + 2) % 3]});
    } else if (triangle->neighbour[pairing[t].shared] > t) {
      const pair p = pair_across(nodes, triangles, t, pairing[t].shared);
      int middles[4];
      for (int k = 0; k < 4; k++) middles[k] = middle[3 * p.triangle[k] + p.local[k]];
      rayl_patchwork_add_quartered(&work, &p.patch, p.vertex, middles);
    }
  }
  return work;
}
