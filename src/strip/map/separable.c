// SPDX-License-Identifier: GPL-3.0-or-later
#include "strip/map/separable.h"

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
