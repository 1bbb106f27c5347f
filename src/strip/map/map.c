// SPDX-License-Identifier: GPL-3.0-or-later
// The inverse of a map, by Newton's method.
#include "strip/map/map.h"

#include "base/numbers.h"

// A point up to `misfits` times an outline's misfit beyond its wall is taken to be on it.
static bool approach(const rayl_map *map, double complex z, double misfits,
                     rayl_strip_place *place) {
  const double least = map->collapsed ? 1e-13 : 0, slack = 1e-6;
  double a = fmax(place->across, least), t = place->around, missed = INFINITY;
  for (int iteration = 0; iteration < 60; iteration++) {
    const rayl_map_jet jet = rayl_map_at(map, a, t);
    const double complex miss = z - jet.z;
    const double area = rayl_cross(jet.a, jet.t);
    const double da = rayl_cross(miss, jet.t) / area, dt = rayl_cross(jet.a, miss) / area;
    const double before = missed;
    missed = cabs(miss) / cabs(jet.a);
    const double margin = misfits * map->misfit[a == 1 ? RAYL_OUTER : RAYL_INNER];
    const bool on_wall = (a == 1 ? da > 0 : a == 0 && da < 0) && fabs(dt) <= slack &&
                         fabs(da * area) <= margin * cabs(jet.t);
    if (on_wall || (missed <= slack && !(missed < before / 2))) {
      *place = (rayl_strip_place){a, t};
      return true;
    }
    if (map->collapsed) { // step in the plane of a e^{it}, where the centre is a point like others
      const double complex moved = rayl_complex(a + da, a * dt);
      a = cabs(moved), t += carg(moved);
    } else {
      a += da, t += map->period > 0 ? dt : atan(dt);
    }
    a = fmin(fmax(a, least), 1);
  }
  return false;
}

bool rayl_map_follow(const rayl_map *map, double complex z, rayl_strip_place *place) {
  return approach(map, z, 0, place);
}

bool rayl_map_locate(const rayl_map *map, double complex z, rayl_strip_place *place) {
  enum { ROWS = 8, COLUMNS = 128 };
  // The nearest sample may lie beyond a fold of the wall, so each row gets a try.
  for (int row = ROWS; row >= 0; row--) {
    rayl_map_jet jets[COLUMNS];
    map->row(map, (double)row / ROWS, 0, COLUMNS, jets);
    int nearest = 0;
    for (int j = 1; j < COLUMNS; j++)
      if (rayl_abs2(jets[j].z - z) < rayl_abs2(jets[nearest].z - z)) nearest = j;
    *place = (rayl_strip_place){(double)row / ROWS, 2 * RAYL_PI * nearest / COLUMNS};
    if (approach(map, z, 2, place)) return true;
  }
  return false;
}
