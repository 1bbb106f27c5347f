// SPDX-License-Identifier: GPL-3.0-or-later
// A map sampled on a grid, with its frame and metric. The blocks are the grid's rows.
#pragma once

#include "strip/basis/series.h"
#include "strip/geometry.h"
#include "strip/wall.h"

typedef struct {
  rayl_domain base;
  const rayl_map *map;
  const rayl_grid *grid;
  const double complex *e1;

  // [row * metric_columns + column]. A separable map has one column, which serves for all.
  int metric_columns;
  const rayl_map_jet *jets;
  const rayl_metric *metric;
} rayl_strip_domain;

static inline const rayl_strip_domain *rayl_strip_domain_of(const rayl_domain *domain) {
  return (const rayl_strip_domain *)domain;
}

static inline const rayl_metric *rayl_strip_metric(const rayl_strip_domain *domain, int row,
                                                   int column) {
  return &domain->metric[domain->map->separable ? row : row * domain->metric_columns + column];
}

typedef struct {
  rayl_expansion base;
  const rayl_series *series;
  const double complex *values; // at its own domain's points, where it is most often wanted
} rayl_strip_expansion;

static inline const rayl_series *rayl_strip_series(const rayl_expansion *expansion) {
  return ((const rayl_strip_expansion *)expansion)->series;
}

static inline const rayl_strip_resolution *rayl_strip_resolution_of(const rayl_resolution *any) {
  return (const rayl_strip_resolution *)any;
}

// A copy, as the interface passes it.
static inline const rayl_resolution *rayl_strip_resolution_keep(rayl_arena *arena,
                                                                const rayl_strip_resolution *own) {
  rayl_strip_resolution *const copy = RAYL_NEW(arena, rayl_strip_resolution, 1);
  *copy = *own;
  return (const rayl_resolution *)copy;
}
