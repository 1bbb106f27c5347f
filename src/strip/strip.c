// SPDX-License-Identifier: GPL-3.0-or-later
#include "strip/strip.h"

#include "strip/gap.h"
#include "strip/geometry.h"
#include "strip/map/region.h"
#include "strip/map/separable.h"
#include "strip/methods.h"
#include "strip/wall.h"

enum { WALL_SAMPLES = 256 };

static bool locate(const rayl_geometry *geometry, const double point[3], rayl_place *place) {
  rayl_strip_place found;
  if (!rayl_map_locate(rayl_strip_map(geometry), rayl_complex(point[0], point[1]), &found))
    return false;
  *place = (rayl_place){.at = {found.across, found.around}};
  return true;
}

static bool follow(const rayl_geometry *geometry, const double point[3], rayl_place *place) {
  rayl_strip_place found = {place->at[0], place->at[1]};
  if (!rayl_map_follow(rayl_strip_map(geometry), rayl_complex(point[0], point[1]), &found))
    return false;
  *place = (rayl_place){.at = {found.across, found.around}};
  return true;
}

static bool correspond(const rayl_geometry *a, const rayl_geometry *b) {
  return rayl_strip_map(a)->collapsed == rayl_strip_map(b)->collapsed &&
         (a->period > 0) == (b->period > 0);
}

static int sample_walls(rayl_arena *arena, const rayl_geometry *geometry,
                        const rayl_wall *const **walls) {
  return rayl_strip_walls_create(arena, geometry, WALL_SAMPLES, walls);
}

static const rayl_geometry_methods GEOMETRY = {.locate = locate,
                                               .follow = follow,
                                               .correspond = correspond,
                                               .gap = rayl_strip_gap,
                                               .walls = sample_walls};

static const rayl_method STRIP = {.geometry = &GEOMETRY,
                                  .resolution = &rayl_strip_resolution_methods,
                                  .indicator = &rayl_strip_indicator_methods,
                                  .domain = &rayl_strip_domain_methods,
                                  .wall = &rayl_strip_wall_methods,
                                  .space = &rayl_strip_space_methods,
                                  .solver = &rayl_strip_solver_methods,
                                  .output = &rayl_strip_output_methods};

const rayl_geometry *rayl_strip_geometry_of_map(rayl_arena *arena, const rayl_map *map) {
  rayl_strip_geometry *const geometry = RAYL_NEW(arena, rayl_strip_geometry, 1);
  geometry->map = map;
  geometry->coupling = rayl_coupling_of(map);
  geometry->base =
      (rayl_geometry){.method = &STRIP,
                      .dimension = 2,
                      .period = map->period,
                      .across = cabs(rayl_map_at(map, 1, 0).z - rayl_map_at(map, 0, 0).z),
                      .direct = map->separable,
                      .separable = map->separable,
                      .parallel_walls = map->separable && !map->collapsed};
  return &geometry->base;
}

rayl_status rayl_strip_geometry_create(rayl_arena *arena, const rayl_problem *problem,
                                       rayl_warnings *warnings, const rayl_geometry **geometry) {
  const rayl_map *map;
  if (problem->definition->shape == RAYL_REGION)
    RAYL_TRY(rayl_region_create(arena, problem, warnings, &map));
  else
    map = rayl_separable_map(arena, problem);
  *geometry = rayl_strip_geometry_of_map(arena, map);
  return RAYL_OK;
}

rayl_strip_traits rayl_strip_traits_of(const rayl_geometry *geometry) {
  enum { ANGLES = 16 };
  const double of_disk = 1500;
  const rayl_map *const map = rayl_strip_map(geometry);
  const rayl_coupling coupling = rayl_strip_coupling(geometry);
  rayl_strip_traits traits = {.work = map->work / of_disk,
                              .direct = coupling.reach == 1 && coupling.mirrored &&
                                        coupling.left_out * coupling.spread < 0.01};
  for (int j = 0; j < ANGLES; j++) {
    const double t = 2 * RAYL_PI * j / ANGLES;
    traits.across = fmax(traits.across, cabs(rayl_map_at(map, 1, t).z - rayl_map_at(map, 0, t).z));
  }
  return traits;
}
