// SPDX-License-Identifier: GPL-3.0-or-later
// A map as a geometry. A place on it is (across, around).
#pragma once

#include "discretisation/geometry.h"
#include "strip/map/coupling.h"

typedef struct {
  rayl_geometry base;
  const rayl_map *map;
  rayl_coupling coupling;
} rayl_strip_geometry;

const rayl_geometry *rayl_strip_geometry_of_map(rayl_arena *arena, const rayl_map *map);

static inline const rayl_map *rayl_strip_map(const rayl_geometry *geometry) {
  return ((const rayl_strip_geometry *)geometry)->map;
}

static inline rayl_coupling rayl_strip_coupling(const rayl_geometry *geometry) {
  return ((const rayl_strip_geometry *)geometry)->coupling;
}
