// SPDX-License-Identifier: GPL-3.0-or-later
// The method of Douglas and Peucker, then a pass that drops the vertices which it did not need.
#include "geometry/piecewise/polyline.h"

#include "base/numbers.h"

// The point between two others that is farthest from their chord, or -1 if all are near enough.
static int farthest(const rayl_sampled_wall *wall, int first, int last) {
  const double complex a = rayl_sampled_wall_at(wall, first).z,
                       b = rayl_sampled_wall_at(wall, last).z;
  int worst = -1;
  double most = 0;
  bool beyond = false;
  for (int i = first + 1; i < last; i++) {
    const rayl_sample sample = rayl_sampled_wall_at(wall, i);
    const double distance = rayl_segment_distance(a, b, sample.z);
    beyond |= distance > 2 * sample.tolerance;
    if (distance > most) most = distance, worst = i;
  }
  return beyond ? worst : -1;
}

// A closed wall starts at a point of its hull, which is a corner if one is near.
rayl_polyline rayl_polyline_create(rayl_arena *arena, const rayl_sampled_wall *wall) {
  rayl_polyline self = {wall, 0, RAYL_NEW(arena, int, wall->count + 1)};
  int *const pending = RAYL_NEW(arena, int, wall->count + 1), depth = 0;
  self.point[0] = wall->closed ? rayl_max(0, farthest(wall, 0, wall->count)) : 0;
  pending[depth++] = self.point[0] + wall->count - !wall->closed;
  while (depth > 0) {
    const int split = farthest(wall, self.point[self.count], pending[depth - 1]);
    if (split >= 0) {
      pending[depth++] = split;
      continue;
    }
    const int next = pending[--depth];
    if (self.count == 0 || farthest(wall, self.point[self.count - 1], next) >= 0) self.count++;
    self.point[self.count] = next;
  }
  return self;
}

int rayl_polyline_point(const rayl_polyline *polyline, int vertex) {
  const int count = polyline->count;
  if (!polyline->wall->closed) return polyline->point[rayl_max(0, rayl_min(vertex, count))];
  const int laps = (vertex + 4 * count) / count - 4;
  return polyline->point[vertex - laps * count] + laps * polyline->wall->count;
}
