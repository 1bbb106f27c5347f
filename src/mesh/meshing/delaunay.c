// SPDX-License-Identifier: GPL-3.0-or-later
#include "mesh/meshing/delaunay.h"

#include <gts.h>
#include <pthread.h>
#include <stdint.h>
#include <stdlib.h>

#include "base/numbers.h"

// GTS keeps global state.
static pthread_mutex_t library = PTHREAD_MUTEX_INITIALIZER;

// Points on one line or one circle would be joined in the order of GTS's pointers. A shift that
// depends only on the point's number decides such ties, the same way in every run.
static double shift(uint64_t n) {
  for (int round = 0; round < 3; round++) n = (n ^ n >> 31) * 0x9e3779b97f4a7c15 + 1;
  return 1e-12 * ldexp((double)(n >> 11), -53);
}

static GtsFace *face_at(const GtsVertex *vertex) {
  for (const GSList *link = vertex->segments; link; link = link->next)
    if (GTS_EDGE(link->data)->triangles) return GTS_EDGE(link->data)->triangles->data;
  return NULL;
}

static gint collect(gpointer face, gpointer list) {
  rayl_triangles *const triangles = list;
  GtsVertex *corner[3];
  gts_triangle_vertices(face, &corner[0], &corner[1], &corner[2]);
  const int turn = gts_triangle_orientation(face) > 0 ? 1 : 2;
  int index[3], first = 0;
  for (int k = 0; k < 3; k++) {
    index[k] = *(const int *)GTS_OBJECT(corner[k])->reserved;
    if (index[k] < index[first]) first = k;
  }
  for (int k = 0; k < 3; k++)
    triangles->all[triangles->count].vertex[k] = index[(first + turn * k) % 3];
  triangles->count++;
  return 0;
}

// Within a large triangle, whose vertices follow the points.
static bool triangulate_all(int count, const double complex *points, const int *next,
                            rayl_triangles *triangles) {
  static const double complex FRAME[3] = {-20 - 10 * I, 20 - 11 * I, 1 + 30 * I};
  RAYL_SCRATCH(scratch);
  GtsVertex **const vertices = RAYL_NEW(&scratch, GtsVertex *, count + 3);
  GtsEdge **const edges = RAYL_NEW(&scratch, GtsEdge *, count + 3);
  int *const index = RAYL_NEW(&scratch, int, count + 3);
  rayl_arena_lock(&scratch, &library);
  for (int j = 0; j < count + 3; j++) {
    const double complex z = j < count ? points[j] : FRAME[j - count];
    vertices[j] = gts_vertex_new(gts_vertex_class(), creal(z) + shift(2 * (uint64_t)j),
                                 cimag(z) + shift(2 * (uint64_t)j + 1), 0);
  }
  for (int j = 0; j < count + 3; j++) {
    const int to = j < count ? next[j] : count + (j - count + 1) % 3;
    if (to >= 0)
      edges[j] = gts_edge_new(GTS_EDGE_CLASS(gts_constraint_class()), vertices[j], vertices[to]);
  }
  GtsSurface *const surface =
      gts_surface_new(gts_surface_class(), gts_face_class(), gts_edge_class(), gts_vertex_class());
  gts_surface_add_face(
      surface, gts_face_new(gts_face_class(), edges[count], edges[count + 1], edges[count + 2]));

  bool sound = true;
  // From coarse to fine: points in their order along a curve would take quadratic time.
  for (int stride = 1 << 24, last = count; stride; stride /= 2)
    for (int j = stride - 1; j < count && sound; last = j, j += 2 * stride)
      sound = !gts_delaunay_add_vertex(surface, vertices[j], face_at(vertices[last]));
  for (int j = 0; j < count && sound; j++) {
    if (!edges[j] || edges[j]->triangles) continue;
    GSList *const crossed = gts_delaunay_add_constraint(surface, GTS_CONSTRAINT(edges[j]));
    sound = !crossed;
    g_slist_free(crossed);
  }
  sound = sound && (int)gts_surface_face_number(surface) == 2 * count + 1;
  for (int j = 0; j < count + 3 && sound; j++) {
    index[j] = j;
    GTS_OBJECT(vertices[j])->reserved = &index[j];
  }
  if (sound) gts_surface_foreach_face(surface, collect, triangles);
  gts_object_destroy(GTS_OBJECT(surface));
  return sound;
}

static int by_vertices(const void *first, const void *second) {
  const int *const a = ((const rayl_triangle *)first)->vertex;
  const int *const b = ((const rayl_triangle *)second)->vertex;
  return a[0] != b[0] ? a[0] - b[0] : a[1] - b[1];
}

static void find_neighbours(int points, rayl_triangles triangles) {
  RAYL_SCRATCH(scratch);
  // Each vertex has a list of the edges that leave it. Edge k of triangle t is 3 t + k + 1.
  int *const head = RAYL_NEW(&scratch, int, points);
  int *const link = RAYL_NEW(&scratch, int, 3 * triangles.count + 1);
  for (int j = 0; j < 3 * triangles.count; j++) {
    const int from = triangles.all[j / 3].vertex[j % 3];
    link[j + 1] = head[from];
    head[from] = j + 1;
  }
  for (int j = 0; j < 3 * triangles.count; j++) {
    rayl_triangle *const triangle = &triangles.all[j / 3];
    int twin = head[triangle->vertex[(j + 1) % 3]];
    while (twin && triangles.all[(twin - 1) / 3].vertex[twin % 3] != triangle->vertex[j % 3])
      twin = link[twin];
    triangle->neighbour[j % 3] = twin ? (twin - 1) / 3 : -1;
    triangle->local[j % 3] = twin ? (twin - 1) % 3 : -1;
  }
}

// Floods from the left of the boundary, and must never come to its right.
static bool keep_inside(int count, const int *next, rayl_triangles *triangles) {
  RAYL_SCRATCH(scratch);
  bool *const inside = RAYL_NEW(&scratch, bool, triangles->count);
  int *const queue = RAYL_NEW(&scratch, int, triangles->count), waiting = 0;
  for (int t = 0; t < triangles->count; t++) {
    const int *const vertex = triangles->all[t].vertex;
    for (int k = 0; k < 3; k++)
      inside[t] |= vertex[k] < count && next[vertex[k]] == vertex[(k + 1) % 3];
    if (inside[t]) queue[waiting++] = t;
  }
  while (waiting) {
    const rayl_triangle *const triangle = &triangles->all[queue[--waiting]];
    for (int k = 0; k < 3; k++) {
      const int from = triangle->vertex[k], to = triangle->vertex[(k + 1) % 3];
      if (from >= count || to >= count || next[to] == from) return false;
      if (next[from] == to || inside[triangle->neighbour[k]]) continue;
      inside[triangle->neighbour[k]] = true;
      queue[waiting++] = triangle->neighbour[k];
    }
  }
  int kept = 0;
  for (int t = 0; t < triangles->count; t++)
    if (inside[t]) triangles->all[kept++] = triangles->all[t];
  triangles->count = kept;
  return true;
}

bool rayl_triangulate(rayl_arena *arena, int count, const double complex *points, const int *next,
                      rayl_triangles *triangles) {
  *triangles = (rayl_triangles){.all = RAYL_NEW(arena, rayl_triangle, 2 * count + 1)};
  if (!triangulate_all(count, points, next, triangles)) return false;
  qsort(triangles->all, (size_t)triangles->count, sizeof *triangles->all, by_vertices);
  find_neighbours(count + 3, *triangles);
  if (!keep_inside(count, next, triangles)) return false;
  find_neighbours(count, *triangles);
  return true;
}
