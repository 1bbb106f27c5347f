// SPDX-License-Identifier: GPL-3.0-or-later
// A side of the strip at equally spaced angles. Its frame is (n, t) = outward (e1, e2).
#pragma once

#include "discretisation/wall.h"
#include "spectral/fourier.h"
#include "strip/map/metric.h"

typedef struct {
  rayl_wall base; // its `boundary` is the side
  const rayl_map *map;
  double outward; // 1 or -1
  rayl_fourier fourier;
  const rayl_map_jet *jets;
  const rayl_metric *metric;
} rayl_strip_wall;

static inline const rayl_strip_wall *rayl_strip_wall_of(const rayl_wall *wall) {
  return (const rayl_strip_wall *)wall;
}

// The sides that are not collapsed, at `count` points each. Returns their number.
int rayl_strip_walls_create(rayl_arena *arena, const rayl_geometry *geometry, int count,
                            const rayl_wall *const **walls);

static inline double rayl_strip_curvature(const rayl_map_jet *jet, double outward) {
  const double speed = sqrt(rayl_abs2(jet->t));
  return outward * rayl_cross(jet->t, jet->tt) / (speed * speed * speed);
}

// These two are in foot.c.
__typeof__(rayl_wall_reach) rayl_strip_wall_reach;
__typeof__(rayl_wall_foot) rayl_strip_wall_foot;
