// SPDX-License-Identifier: GPL-3.0-or-later
#include "discretisation/geometry.h"

#include "base/numbers.h"
#include "discretisation/method.h"

const rayl_geometry *rayl_geometry_for_many(rayl_arena *arena, const rayl_geometry *geometry) {
  const rayl_geometry_methods *const methods = geometry->method->geometry;
  return methods->for_many ? methods->for_many(arena, geometry) : geometry;
}

bool rayl_geometry_locate(const rayl_geometry *geometry, const double point[3], rayl_place *place) {
  return geometry->method->geometry->locate(geometry, point, place);
}

bool rayl_geometry_follow(const rayl_geometry *geometry, const double point[3], rayl_place *place) {
  return geometry->method->geometry->follow(geometry, point, place);
}

bool rayl_geometries_correspond(const rayl_geometry *a, const rayl_geometry *b) {
  return a->method == b->method && a->method->geometry->correspond(a, b);
}

rayl_least_length rayl_geometry_gap(const rayl_geometry *geometry) {
  return geometry->method->geometry->gap(geometry);
}

int rayl_geometry_walls(rayl_arena *arena, const rayl_geometry *geometry,
                        const rayl_wall *const **walls) {
  return geometry->method->geometry->walls(arena, geometry, walls);
}

double complex rayl_section_point(const rayl_geometry *geometry, const double point[3]) {
  return geometry->dimension == 2 ? rayl_complex(point[0], point[1])
                                  : rayl_complex(hypot(point[0], point[1]), point[2]);
}
