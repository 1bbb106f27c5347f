// SPDX-License-Identifier: GPL-3.0-or-later
#include "strip/wall.h"

#include "spectral/oversample.h"
#include "strip/geometry.h"
#include "strip/map/positions.h"
#include "strip/methods.h"

static void set_frame(rayl_arena *arena, rayl_strip_wall *wall) {
  const int count = wall->fourier.count;
  double *const nx = RAYL_NEW(arena, double, 3 * count), *const ny = nx + count;
  double *const minus_ny = ny + count;
  for (int j = 0; j < count; j++) {
    const double complex normal = wall->outward * rayl_metric_e1(&wall->jets[j]);
    nx[j] = creal(normal), ny[j] = cimag(normal), minus_ny[j] = -ny[j];
  }
  wall->base.frame[0][0] = wall->base.points.normal[0] = nx;
  wall->base.frame[0][1] = wall->base.points.normal[1] = ny;
  wall->base.frame[1][0] = minus_ny, wall->base.frame[1][1] = nx;
}

// To the point of the other side at the same angle, or twice as far as the centre.
static const double *distance_across(rayl_arena *arena, const rayl_strip_wall *wall) {
  RAYL_SCRATCH(scratch);
  const rayl_map *const map = wall->map;
  const int count = wall->fourier.count, kept = map->separable ? 1 : count;
  rayl_map_jet *const other = RAYL_NEW(&scratch, rayl_map_jet, kept);
  double *const across = RAYL_NEW(arena, double, count);
  map->row(map, 1 - wall->base.boundary, 0, kept, other);
  for (int j = 0; j < count; j++)
    across[j] = j < kept ? (1 + map->collapsed) * cabs(wall->jets[j].z - other[j].z) : across[0];
  return across;
}

static const rayl_wall *create(rayl_arena *arena, const rayl_geometry *geometry, int side,
                               int count) {
  const rayl_map *const map = rayl_strip_map(geometry);
  const double outward = side ? 1 : -1;
  const rayl_positions at = rayl_positions_create(arena, count);
  rayl_map_jet *const jets = RAYL_NEW(arena, rayl_map_jet, count);
  rayl_metric *const metric = RAYL_NEW(arena, rayl_metric, count);
  double *const weight = RAYL_NEW(arena, double, count);
  double *const curvature = RAYL_NEW(arena, double, 2 * count);
  map->row(map, side, 0, count, jets);
  rayl_positions_set_row(at, map, 0, 0, count, jets);
  for (int j = 0; j < count; j++) {
    const rayl_map_jet *const jet = &jets[map->separable ? 0 : j];
    metric[j] = rayl_metric_at(jet);
    weight[j] = metric[j].speed * (2 * RAYL_PI / count);
    curvature[j] = rayl_strip_curvature(jet, outward);
  }
  rayl_strip_wall *const wall = RAYL_NEW(arena, rayl_strip_wall, 1);
  *wall = (rayl_strip_wall){.base = {.geometry = geometry,
                                     .index = side - map->collapsed,
                                     .boundary = side,
                                     .closed = true,
                                     .uniform = map->separable,
                                     .points = rayl_positions_points(at),
                                     .weight = weight,
                                     .curvature = {curvature, curvature + count}},
                            .map = map,
                            .outward = outward,
                            .fourier = rayl_fourier_full(count),
                            .jets = jets,
                            .metric = metric};
  set_frame(arena, wall);
  wall->base.across = distance_across(arena, wall);
  return &wall->base;
}

int rayl_strip_walls_create(rayl_arena *arena, const rayl_geometry *geometry, int count,
                            const rayl_wall *const **walls) {
  const rayl_wall **const made = RAYL_NEW(arena, const rayl_wall *, RAYL_SIDES);
  int found = 0;
  for (int side = rayl_strip_map(geometry)->collapsed; side < RAYL_SIDES; side++)
    made[found++] = create(arena, geometry, side, count);
  *walls = made;
  return found;
}

static const rayl_wall *refine(rayl_arena *arena, const rayl_wall *wall) {
  return create(arena, wall->geometry, wall->boundary, 2 * wall->points.count);
}

static double complex *differentiate(rayl_arena *arena, const rayl_wall *base,
                                     const double complex *values) {
  const rayl_strip_wall *const wall = rayl_strip_wall_of(base);
  double complex *const derivative = RAYL_NEW(arena, double complex, base->points.count);
  rayl_fourier_differentiate(&wall->fourier, 1, values, derivative);
  for (int j = 0; j < base->points.count; j++)
    derivative[j] /= wall->outward * wall->metric[j].speed;
  return derivative;
}

// Nothing varies normal to the plane.
static double complex *differentiate_around(rayl_arena *arena, const rayl_wall *wall,
                                            const double complex *values) {
  (void)values;
  return RAYL_NEW(arena, double complex, wall->points.count);
}

static rayl_wall_expansion expand(rayl_arena *arena, const rayl_wall *wall, int functions,
                                  const double complex *const *values) {
  return (rayl_wall_expansion){
      wall, functions,
      rayl_oversample(arena, &rayl_strip_wall_of(wall)->fourier, functions, values)};
}

static void evaluate(const rayl_wall_expansion *expansion, int count, const rayl_foot *feet,
                     double complex *values) {
  RAYL_SCRATCH(scratch);
  const int functions = expansion->functions;
  double complex *const at_foot = RAYL_NEW(&scratch, double complex, functions);
  for (int j = 0; j < count; j++) {
    if (isfinite(feet[j].distance))
      rayl_oversampled_at(&rayl_strip_wall_of(expansion->wall)->fourier, functions,
                          expansion->coefficients, feet[j].at[0], at_foot);
    for (int f = 0; f < functions; f++) values[f * count + j] = at_foot[f];
  }
}

const rayl_wall_methods rayl_strip_wall_methods = {.refine = refine,
                                                   .differentiate = differentiate,
                                                   .differentiate_around = differentiate_around,
                                                   .reach = rayl_strip_wall_reach,
                                                   .foot = rayl_strip_wall_foot,
                                                   .expand = expand,
                                                   .evaluate = evaluate};
