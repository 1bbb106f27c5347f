// SPDX-License-Identifier: GPL-3.0-or-later
// The separable maps, and the inverse of any map.
#include "strip/map/map.h"

#include "base/numbers.h"

typedef struct {
  rayl_map map;
  double inner, outer, height;
} separable_map;

static void polar_row(double r, double r_a, double r_aa, double first, int count,
                      rayl_map_jet *jets) {
  const int sector = count % 4 == 0 ? count / 4 : count % 2 == 0 ? count / 2 : count;
  const double complex turn = 4 * sector == count ? RAYL_I : -1; // exact, and saves the sines
  for (int j = 0; j < count; j++)
    jets[j].a =
        j < sector ? rayl_phase(first + 2 * RAYL_PI * j / count) : turn * jets[j - sector].a;
  for (int j = 0; j < count; j++) {
    const double complex e = jets[j].a, ie = RAYL_I * e;
    jets[j] = (rayl_map_jet){r * e, r_a * e, r * ie, r_aa * e, r_a * ie, -r * e};
  }
}

// r = inner (outer/inner)^a. It is conformal, and fields like r^-m stay smooth around a small hole.
static void annulus_row(const rayl_map *map, double across, double first, int count,
                        rayl_map_jet *jets) {
  const separable_map *const ring = (const separable_map *)map;
  const double growth = log1p((ring->outer - ring->inner) / ring->inner);
  const double r = across == 1 ? ring->outer : ring->inner * exp(growth * across);
  polar_row(r, growth * r, growth * growth * r, first, count, jets);
}

static void disk_row(const rayl_map *map, double across, double first, int count,
                     rayl_map_jet *jets) {
  const double radius = ((const separable_map *)map)->outer;
  polar_row(radius * across, radius, 0, first, count, jets);
}

// Across runs from the top down, so that (across, around) is right-handed.
static void channel_row(const rayl_map *map, double across, double first, int count,
                        rayl_map_jet *jets) {
  const double height = ((const separable_map *)map)->height, speed = map->period / (2 * RAYL_PI);
  for (int j = 0; j < count; j++)
    jets[j] = (rayl_map_jet){
        .z = rayl_complex(speed * first + map->period * j / count, height * (1 - across)),
        .a = -height * RAYL_I,
        .t = speed,
    };
}

const rayl_map *rayl_separable_map(rayl_arena *arena, const rayl_problem *problem) {
  const rayl_shape shape = problem->definition->shape;
  const rayl_setup *const setup = &problem->setup;
  separable_map *const made = RAYL_NEW(arena, separable_map, 1);
  *made = (separable_map){{.separable = true}, setup->inner, setup->outer, setup->height};
  if (shape == RAYL_ANNULUS) made->map.row = annulus_row;
  if (shape == RAYL_DISK) made->map.row = disk_row, made->map.collapsed = true;
  if (shape == RAYL_CHANNEL) made->map.row = channel_row, made->map.period = setup->length;
  return &made->map;
}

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
