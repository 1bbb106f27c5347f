// SPDX-License-Identifier: GPL-3.0-or-later
#include "report/wall_cut.h"

#include <stdlib.h>

#include "base/numbers.h"

enum { CANDIDATES_ON_MESH = 96 };

static double complex value_at(const rayl_cut_point *at, const double complex *values) {
  return values[at->from] + at->share * (values[at->to] - values[at->from]);
}

double complex rayl_wall_cut_tangential(const rayl_wall_cut *cut, rayl_canvas_vector v, int point) {
  const rayl_cut_point *const at = &cut->points[point];
  if (!v.c[1]) return value_at(at, v.c[0]);
  const double complex *const x = v.c[cut->canvas->axes[0]], *const y = v.c[cut->canvas->axes[1]];
  return creal(cut->tangent) * value_at(at, x) + cimag(cut->tangent) * value_at(at, y);
}

// Follows a column of a refined grid from its first or its last row.
static void cut_grid(int start, double depth, rayl_wall_cut *cut) {
  const rayl_canvas *const canvas = cut->canvas;
  const double complex *const z = canvas->z, chord = z[start + 1] - z[start - 1];
  const int step = start < canvas->columns ? canvas->columns : -canvas->columns;
  const double half_way = cabs(z[start + (canvas->rows - 1) * step] - z[start]) / 2;
  cut->wall = z[start], cut->tangent = chord / cabs(chord), cut->count = 0;
  for (int at = start; cut->count < canvas->rows; at += step) {
    const double distance = fabs(rayl_cross(cut->tangent, z[at] - cut->wall));
    cut->points[cut->count++] = (rayl_cut_point){at, at, 0, distance};
    if (at != start && !(distance < depth && cabs(z[at] - cut->wall) < half_way)) break;
  }
}

// Where the line along `normal` crosses an edge. The distance is NaN if it does not.
static rayl_cut_point crossing(const rayl_wall_cut *cut, double complex normal, int from, int to) {
  const double complex a = cut->canvas->z[from] - cut->wall, b = cut->canvas->z[to] - cut->wall;
  const double before = rayl_cross(normal, a), after = rayl_cross(normal, b);
  if ((before > 0) == (after > 0)) return (rayl_cut_point){.distance = NAN};
  const double share = before / (before - after);
  return (rayl_cut_point){from, to, share, rayl_dot(normal, a + share * (b - a))};
}

static int by_distance(const void *first, const void *second) {
  const rayl_cut_point *const a = first, *const b = second;
  return (a->distance > b->distance) - (a->distance < b->distance);
}

// Follows the normal from the middle of a wall's edge. A cut through an axis is mirrored in one
// half, so the first triangle there says on which side the fluid is.
static void cut_mesh(int edge, double depth, rayl_wall_cut *cut) {
  const rayl_canvas *const canvas = cut->canvas;
  const double complex *const z = canvas->z;
  const int *const ends = canvas->wall_edges[edge];
  const double complex along = (z[ends[1]] - z[ends[0]]) / cabs(z[ends[1]] - z[ends[0]]);
  double complex normal = RAYL_I * along;
  for (int t = 0; t < canvas->triangle_count; t++)
    for (int c = 0; c < 3; c++)
      if (canvas->triangles[t][c] == ends[0] && canvas->triangles[t][(c + 1) % 3] == ends[1] &&
          rayl_dot(normal, z[canvas->triangles[t][(c + 2) % 3]] - z[ends[0]]) < 0)
        normal = -normal;
  cut->wall = (z[ends[0]] + z[ends[1]]) / 2;
  cut->tangent = creal(along) + cimag(along) < 0 ? -along : along;
  for (int e = 0; e < canvas->wall_edge_count; e++) {
    const double ahead =
        crossing(cut, normal, canvas->wall_edges[e][0], canvas->wall_edges[e][1]).distance;
    if (e != edge && ahead > 0) depth = fmin(depth, ahead / 2);
  }
  cut->count = 0;
  cut->points[cut->count++] = (rayl_cut_point){ends[0], ends[1], 0.5, 0};
  for (int t = 0; t < canvas->triangle_count; t++)
    for (int c = 0; c < 3 && cut->count < canvas->count; c++) {
      const rayl_cut_point point =
          crossing(cut, normal, canvas->triangles[t][c], canvas->triangles[t][(c + 1) % 3]);
      if (point.distance > 0 && point.distance <= depth) cut->points[cut->count++] = point;
    }
  qsort(cut->points, (size_t)cut->count, sizeof *cut->points, by_distance);
}

// The vertices on a grid's walls. On a mesh, edges that are evenly spread along the walls, and so
// seldom at a corner.
static int list_candidates(const rayl_canvas *canvas, int *list) {
  const int last = canvas->rows - 1;
  int count = 0;
  for (int row = canvas->result->connectivity.has_centre ? last : 0; last > 0 && row <= last;
       row += last)
    for (int column = 1; column + 1 < canvas->columns; column++)
      list[count++] = row * canvas->columns + column;
  if (canvas->rows) return count;

  double whole = 0, passed = 0;
  for (int e = 0; e < canvas->wall_edge_count; e++)
    whole += cabs(canvas->z[canvas->wall_edges[e][1]] - canvas->z[canvas->wall_edges[e][0]]);
  for (int e = 0, next = 0; e < canvas->wall_edge_count; e++) {
    passed += cabs(canvas->z[canvas->wall_edges[e][1]] - canvas->z[canvas->wall_edges[e][0]]);
    if (passed > (next + 0.5) * whole / CANDIDATES_ON_MESH) list[count++] = e;
    while (passed > (next + 0.5) * whole / CANDIDATES_ON_MESH) next++;
  }
  return count;
}

rayl_wall_cut rayl_wall_cut_strongest(rayl_arena *arena, const rayl_canvas *canvas,
                                      rayl_canvas_vector v, double delta, double depth) {
  void (*const make)(int, double, rayl_wall_cut *) = canvas->rows ? cut_grid : cut_mesh;
  rayl_wall_cut cut = {canvas, .points = RAYL_NEW(arena, rayl_cut_point, canvas->count)};
  int *const candidates = RAYL_NEW(arena, int, canvas->wall_edge_count);
  const int count = list_candidates(canvas, candidates);
  int best = 0;
  double most = 0;
  for (int i = 0; i < count; i++) {
    make(candidates[i], 3 * delta, &cut);
    const double change = cabs(rayl_wall_cut_tangential(&cut, v, cut.count - 1) -
                               rayl_wall_cut_tangential(&cut, v, 0));
    if (change > most * (1 + 1e-6)) most = change, best = i;
  }
  if (count > 0) make(candidates[best], depth, &cut);
  return cut;
}
