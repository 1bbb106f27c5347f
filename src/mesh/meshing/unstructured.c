// SPDX-License-Identifier: GPL-3.0-or-later
// Patches for any section. The library triangulates the nodes, and nodes are added wherever the
// triangles make no good patches on the exact curves: opposite each other in a narrow gap, so that
// its patches can be long, and otherwise as in Ruppert's refinement, with Üngör's off-centres.
#include "base/keyed.h"
#include "base/numbers.h"
#include "base/progress.h"
#include "mesh/meshing/pairing.h"

enum { MOST_ROUNDS = 300 };

// The cosine of the angle under which a new node may see a segment at most.
static const double ENCROACHING = -0.26;

static const double EAR_ANGLE = 125 * RAYL_PI / 180; // the widest

// One round. A triangle is touched once a new node will replace it.
typedef struct {
  rayl_nodes *nodes;
  rayl_triangles triangles;
  bool *touched;
  int *cavity;
} refinement;

static double complex corner(const refinement *r, int t, int k) {
  return r->nodes->z[r->triangles.all[t].vertex[k % 3]];
}

static rayl_status split_edge(refinement *r, int t, int k, double fraction) {
  if (r->touched[t]) return RAYL_OK;
  r->touched[t] = true;
  return rayl_nodes_split(r->nodes, r->triangles.all[t].vertex[k], fraction);
}

// The fraction of a segment at which a line from a node meets it at the same angle as it meets that
// node's wall, or else `foot`. The patches of a tapering gap then lean neither way, and those of a
// symmetric one are mirror images, which share their matrices.
static double facing(const rayl_nodes *nodes, int segment, int node, double foot) {
  const rayl_section *const section = nodes->section;
  if (node < section->side_count && section->sides[node].angle != RAYL_PI) return foot;
  const double complex own = rayl_nodes_direction(nodes, node, 0);
  double fraction = 0.5;
  for (int bit = 2; bit < 54; bit++) {
    const double lead = rayl_dot(rayl_nodes_along(nodes, segment, fraction) - nodes->z[node],
                                 rayl_nodes_direction(nodes, segment, fraction) - own);
    fraction += ldexp(lead < 0 ? 1 : -1, -bit);
  }
  const double complex across = rayl_nodes_along(nodes, segment, foot) - nodes->z[node];
  const double complex shift = rayl_nodes_along(nodes, segment, fraction) - nodes->z[node] - across;
  return cabs(shift) < 0.35 * cabs(across) ? fraction : foot;
}

// A node across a narrow gap from a segment gets a partner on it.
static rayl_status split_opposite(refinement *r, int t) {
  const rayl_triangle *const triangle = &r->triangles.all[t];
  for (int k = 0; k < 3 && !r->touched[t]; k++) {
    if (triangle->neighbour[k] >= 0 || r->nodes->next[triangle->vertex[(k + 2) % 3]] < 0) continue;
    const double complex apex = corner(r, t, k + 2);
    const double fraction = rayl_nodes_foot(r->nodes, triangle->vertex[k], apex);
    const double complex foot = rayl_nodes_along(r->nodes, triangle->vertex[k], fraction);
    const double a = cabs(foot - corner(r, t, k)), b = cabs(foot - corner(r, t, k + 1));
    const double gap = cabs(apex - foot);
    if (gap < 0.3 * (a + b) && fmin(a, b) > 0.7 * gap)
      RAYL_TRY(split_edge(
          r, t, k, facing(r->nodes, triangle->vertex[k], triangle->vertex[(k + 2) % 3], fraction)));
  }
  return RAYL_OK;
}

static int shortest_edge(const refinement *r, int t) {
  int shortest = 0;
  for (int k = 1; k < 3; k++)
    if (rayl_abs2(corner(r, t, k + 1) - corner(r, t, k)) * (1 + 1e-9) <
        rayl_abs2(corner(r, t, shortest + 1) - corner(r, t, shortest)))
      shortest = k;
  return shortest;
}

static double complex circumcentre(const refinement *r, int t) {
  const double complex a = corner(r, t, 1) - corner(r, t, 0), b = corner(r, t, 2) - corner(r, t, 0);
  return corner(r, t, 0) + RAYL_I * (rayl_abs2(b) * a - rayl_abs2(a) * b) / (2 * rayl_cross(a, b));
}

// On the way to the circumcentre, but no farther than where the shortest edge subtends 25 degrees.
static double complex off_centre(const refinement *r, int t) {
  const int k = shortest_edge(r, t);
  const double complex edge = corner(r, t, k + 1) - corner(r, t, k);
  const double complex middle = corner(r, t, k) + edge / 2;
  return middle + RAYL_I * edge * fmin(cimag((circumcentre(r, t) - middle) / edge), 2.25);
}

static bool listed(const int *list, int count, int t) {
  for (int j = 0; j < count; j++)
    if (list[j] == t) return true;
  return false;
}

// Adds a node within, or splits a segment that it would come too near or lie beyond.
static rayl_status insert(refinement *r, int bad) {
  const double complex z = off_centre(r, bad);
  int count = 1, worst = -1;
  double widest = ENCROACHING;
  r->cavity[0] = bad;
  for (int j = 0; j < count; j++) {
    const int t = r->cavity[j];
    if (r->touched[t]) return RAYL_OK;
    for (int k = 0; k < 3; k++) {
      const int beyond = r->triangles.all[t].neighbour[k];
      if (beyond < 0) {
        const double complex a = corner(r, t, k) - z, b = corner(r, t, k + 1) - z;
        const double cosine = rayl_cross(a, b) <= 0 ? -1 : rayl_dot(a, b) / cabs(a * b);
        if (cosine < widest) worst = 3 * t + k;
        widest = fmin(widest, cosine);
      } else if (!listed(r->cavity, count, beyond)) {
        const double complex centre = circumcentre(r, beyond);
        if (rayl_abs2(z - centre) < rayl_abs2(corner(r, beyond, 0) - centre))
          r->cavity[count++] = beyond;
      }
    }
  }
  if (worst >= 0) return split_edge(r, worst / 3, worst % 3, 0.5);
  for (int j = 0; j < count; j++) r->touched[r->cavity[j]] = true;
  return rayl_nodes_add(r->nodes, z);
}

static rayl_status improve(refinement *r, int t) {
  if (r->touched[t]) return RAYL_OK;
  const rayl_triangle *const triangle = &r->triangles.all[t];
  int most_bent = -1;
  double largest = 0;
  for (int k = 0; k < 3; k++) {
    if (triangle->neighbour[k] >= 0) continue;
    const double complex chord_middle = (corner(r, t, k) + corner(r, t, k + 1)) / 2;
    const double sag = cabs(rayl_nodes_along(r->nodes, triangle->vertex[k], 0.5) - chord_middle);
    if (sag > largest * (1 + 1e-9)) most_bent = k;
    largest = fmax(largest, sag);
  }
  return most_bent >= 0 && rayl_triangle_is_bent(r->nodes, triangle)
             ? split_edge(r, t, most_bent, 0.5)
             : insert(r, t);
}

// Does nothing if all triangles are usable. `finest` is the place of the smallest that is not.
static rayl_status refine(rayl_arena *arena, rayl_nodes *nodes, rayl_triangles triangles,
                          const rayl_pairing *pairing, double complex *finest) {
  refinement r = {nodes, triangles, RAYL_NEW(arena, bool, triangles.count),
                  RAYL_NEW(arena, int, triangles.count)};
  rayl_keyed *const faults = RAYL_NEW(arena, rayl_keyed, triangles.count);
  int count = 0;
  for (int t = 0; t < triangles.count; t++) {
    if (pairing[t].usable) continue;
    const int k = shortest_edge(&r, t);
    const double length = cabs(corner(&r, t, k + 1) - corner(&r, t, k));
    faults[count++] = (rayl_keyed){trunc(7 * log(length / nodes->section->size)), t};
  }
  rayl_keyed_sort(count, faults);
  if (count) *finest = corner(&r, faults->index, shortest_edge(&r, faults->index));
  const int before = nodes->count;
  for (int j = 0; j < count; j++) RAYL_TRY(split_opposite(&r, faults[j].index));
  if (nodes->count > before) return RAYL_OK;
  for (int j = 0; j < count; j++) RAYL_TRY(improve(&r, faults[j].index));
  return RAYL_OK;
}

// Layers can cross in a convex corner that lies within one patch, which takes far fewer elements
// than rings. So any other is cut off by an ear, once.
static rayl_status cut_ears(rayl_arena *arena, rayl_nodes *nodes, rayl_triangles triangles,
                            const rayl_pairing *pairing, bool *tried) {
  const int sides = nodes->section->side_count;
  int *const spokes = RAYL_NEW(arena, int, sides), *const before = RAYL_NEW(arena, int, sides);
  double *const room = RAYL_NEW(arena, double, sides);
  for (int t = 0; t < triangles.count; t++)
    for (int k = 0; k < 3; k++) {
      const int from = triangles.all[t].vertex[k], to = triangles.all[t].vertex[(k + 1) % 3];
      if (to >= sides || pairing[t].shared == k) continue;
      if (triangles.all[t].neighbour[k] < 0) {
        before[to] = from;
        continue;
      }
      const double length = cabs(nodes->z[to] - nodes->z[from]);
      room[to] = spokes[to]++ ? fmin(room[to], length) : length;
    }
  for (int s = 0; s < sides; s++) {
    const double angle = nodes->section->sides[s].angle;
    if (!spokes[s] || tried[s] || angle > EAR_ANGLE || nodes->next[before[s]] != s) continue;
    tried[s] = true;
    const double ahead = cabs(nodes->z[nodes->next[s]] - nodes->z[s]);
    const double behind = cabs(nodes->z[before[s]] - nodes->z[s]);
    const double ear = fmin(0.75 * cos(angle / 2) * room[s], fmin(ahead, behind));
    if (ear < 0.8 * ahead) RAYL_TRY(rayl_nodes_split(nodes, s, fmin(ear / ahead, 0.6)));
    if (ear < 0.8 * behind)
      RAYL_TRY(rayl_nodes_split(nodes, before[s], 1 - fmin(ear / behind, 0.6)));
  }
  return RAYL_OK;
}

static bool triangulate(rayl_arena *arena, const rayl_nodes *nodes, rayl_triangles *triangles) {
  double complex *const points = RAYL_NEW(arena, double complex, nodes->count);
  for (int j = 0; j < nodes->count; j++)
    points[j] = (nodes->z[j] - nodes->section->low) / nodes->section->size;
  return rayl_triangulate(arena, nodes->count, points, nodes->next, triangles);
}

rayl_status rayl_patchwork_unstructured(rayl_arena *arena, const rayl_section *section,
                                        bool collars, int most_nodes, rayl_patchwork *work) {
  RAYL_SCRATCH(scratch);
  rayl_nodes nodes;
  RAYL_TRY(rayl_nodes_create(&scratch, section, RAYL_PI / 2, most_nodes, &nodes));
  if (collars) RAYL_TRY(rayl_nodes_add_collars(&nodes));
  bool *const tried = RAYL_NEW(&scratch, bool, section->side_count);
  double complex finest = nodes.z[0];
  for (int round = 0; round < MOST_ROUNDS; round++) {
    RAYL_SCRATCH(passing);
    rayl_progress_pulse();
    RAYL_TRY(rayl_nodes_untangle(&nodes));
    rayl_triangles triangles;
    if (!triangulate(&passing, &nodes, &triangles)) break;
    const rayl_pairing *const pairing = rayl_pair_triangles(&passing, &nodes, triangles);
    const int count = nodes.count;
    RAYL_TRY(refine(&passing, &nodes, triangles, pairing, &finest));
    if (nodes.count == count) RAYL_TRY(cut_ears(&passing, &nodes, triangles, pairing, tried));
    if (nodes.count > count) continue;
    *work = rayl_patchwork_from_pairs(arena, &nodes, triangles, pairing);
    return RAYL_OK;
  }
  return rayl_nodes_refuse(&nodes, finest);
}
