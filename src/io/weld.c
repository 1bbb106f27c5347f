// SPDX-License-Identifier: GPL-3.0-or-later
// Copies agree only to rounding, and cells can be a billion times smaller than the domain. So two
// points are one if they are far closer than the shortest edge at either.
#include "io/weld.h"

#include "base/keyed.h"
#include "base/numbers.h"

static const double CLOSE = 0.01; // of that edge
static const double SKEW = 0.618; // so that the points of a straight wall have different keys

typedef struct {
  double complex z;
  double reach;
  int cells;
} point;

static point *survey(rayl_arena *arena, const rayl_result *result, int count) {
  const rayl_connectivity *const mesh = &result->connectivity;
  double *const *const at = result->grid.position;
  const double *const height = at[2] ? at[2] : at[1];
  point *const points = RAYL_NEW(arena, point, count);
  for (int i = 0, first = 0; i < count; i++, first += mesh->angles)
    points[i] = (point){rayl_complex(at[0][first], height[first]), INFINITY, 0};
  for (int cell = 0; cell < mesh->cell_count; cell++)
    for (int corner = 0; corner < 4; corner++) {
      point *const a = &points[mesh->cells[cell][corner]];
      point *const b = &points[mesh->cells[cell][(corner + 1) % 4]];
      const double reach = CLOSE * rayl_size(a->z - b->z);
      if (reach < a->reach) a->reach = reach;
      if (reach < b->reach) b->reach = reach;
      a->cells++;
    }
  return points;
}

int rayl_weld(const rayl_result *result, int *vertex) {
  RAYL_SCRATCH(scratch);
  const int count = result->grid.count / result->connectivity.angles;
  const point *const points = survey(&scratch, result, count);
  rayl_keyed *const border = RAYL_NEW(&scratch, rayl_keyed, count);
  int on_border = 0, distinct = 0;
  for (int i = 0; i < count; i++) {
    vertex[i] = i;
    if (points[i].cells > 0 && points[i].cells < 4)
      border[on_border++] = (rayl_keyed){creal(points[i].z) + SKEW * cimag(points[i].z), i};
  }
  rayl_keyed_sort(on_border, border);

  // Each point first names its earliest copy.
  for (int j = 0; j < on_border; j++) {
    const point *const a = &points[border[j].index];
    for (int k = j + 1; k < on_border && border[k].key - border[j].key <= a->reach; k++) {
      const point *const b = &points[border[k].index];
      if (rayl_size(a->z - b->z) > fmin(a->reach, b->reach)) continue;
      const int later = rayl_max(border[j].index, border[k].index);
      vertex[later] = rayl_min(vertex[later], rayl_min(border[j].index, border[k].index));
    }
  }
  for (int i = 0; i < count; i++) vertex[i] = vertex[i] == i ? distinct++ : vertex[vertex[i]];
  return distinct;
}
