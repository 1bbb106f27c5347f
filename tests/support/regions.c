// SPDX-License-Identifier: GPL-3.0-or-later
#include "support/regions.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "base/numbers.h"

double complex shape_circle(double t) { return rayl_phase(t); }
double complex shape_ellipse(double t) { return rayl_complex(cos(t), 0.25 * sin(t)); }
double complex shape_trefoil(double t) { return (1 + 0.2 * cos(3 * t)) * rayl_phase(t); }
double complex shape_peanut(double t) { return (1 + 0.5 * cos(2 * t)) * rayl_phase(t); }
double complex shape_flower(double t) { return (1 + 0.15 * cos(8 * t)) * rayl_phase(t); }
double complex shape_bean(double t) {
  return rayl_complex(cos(t), 0.5 * sin(t) + 0.6 * rayl_square(cos(t)));
}
double complex shape_banana(double t) { return (1 + 0.3 * cos(t)) * rayl_phase(1.5 * sin(t)); }
double complex shape_horseshoe(double t) { return (1 + 0.3 * cos(t)) * rayl_phase(2.8 * sin(t)); }
double complex shape_squircle(double t) {
  return rayl_phase(t) / pow(pow(cos(t), 4) + pow(sin(t), 4), 0.25);
}

double complex test_wall_at(test_wall wall, double t) {
  return wall.shift +
         (wall.factor == 0 ? 1 : wall.factor) * wall.form(wall.pace ? wall.pace(t) : t);
}

// By differences of fourth order.
static void differentiate(test_wall wall, double t, double complex *dz, double complex *ddz) {
  const double h = 1e-3;
  double complex z[5];
  for (int j = 0; j < 5; j++) z[j] = test_wall_at(wall, t + (j - 2) * h);
  *dz = (8 * (z[3] - z[1]) - (z[4] - z[0])) / (12 * h);
  *ddz = (16 * (z[3] + z[1]) - (z[4] + z[0]) - 30 * z[2]) / (12 * h * h);
}

static test_wall current[RAYL_SIDES];

static void trace(int side, int count, const double *t, double complex *z, double complex *dz,
                  double complex *ddz) {
  for (int j = 0; j < count; j++) {
    z[j] = test_wall_at(current[side], t[j]);
    differentiate(current[side], t[j], &dz[j], &ddz[j]);
  }
}

static void inner_kernel(const double *values, int count, const double *t, double complex *z,
                         double complex *dz, double complex *ddz) {
  (void)values;
  trace(RAYL_INNER, count, t, z, dz, ddz);
}

static void outer_kernel(const double *values, int count, const double *t, double complex *z,
                         double complex *dz, double complex *ddz) {
  (void)values;
  trace(RAYL_OUTER, count, t, z, dz, ddz);
}

rayl_status test_region(rayl_arena *arena, test_wall outer, test_wall inner,
                        rayl_warnings *warnings, const rayl_map **map) {
  current[RAYL_INNER] = inner;
  current[RAYL_OUTER] = outer;
  rayl_case_wall walls[RAYL_SIDES] = {0};
  const rayl_case definition = {.file = "case.lua",
                                .shape = RAYL_REGION,
                                .dimension = 2,
                                .wall_count = RAYL_SIDES,
                                .walls = walls,
                                .lines.domain = 2};
  walls[RAYL_OUTER] = (rayl_case_wall){.name = "outer",
                                       .line = 3,
                                       .curve = outer.form ? outer_kernel : NULL,
                                       .outline = outer.outline};
  if (inner.form || inner.outline)
    walls[RAYL_INNER] = (rayl_case_wall){.name = "inner",
                                         .line = 4,
                                         .curve = inner.form ? inner_kernel : NULL,
                                         .outline = inner.outline};
  const rayl_problem problem = {.definition = &definition};
  rayl_warnings unread = {0};
  return rayl_region_create(arena, &problem, warnings ? warnings : &unread, map);
}

// In [-1, 1).
static double uniform(uint64_t *state) {
  *state = *state * 6364136223846793005U + 1442695040888963407U;
  return ldexp((double)(*state >> 11), -52) - 1;
}

rayl_outline *test_outline(rayl_arena *arena, test_wall wall, test_sampling sampling) {
  const int count = sampling.count + sampling.repeat;
  double(*const points)[2] = rayl_arena_allocate(arena, (size_t)count, sizeof *points);
  double(*const rounding)[2] = rayl_arena_allocate(arena, (size_t)count, sizeof *rounding);
  int *const lines = RAYL_NEW(arena, int, count);
  uint64_t state = 1;
  for (int i = 0; i < count; i++) {
    const double step = i + sampling.jitter * uniform(&state) / 2;
    const double complex z = test_wall_at(wall, 2 * RAYL_PI * step / sampling.count);
    for (int axis = 0; axis < 2; axis++) {
      double value = (axis ? cimag(z) : creal(z)) + sampling.noise * uniform(&state);
      if (sampling.rounding > 0) value = sampling.rounding * round(value / sampling.rounding);
      points[i][axis] = i < sampling.count ? value : points[0][axis];
      rounding[i][axis] = fmax(sampling.rounding, 1e-17);
    }
    lines[i] = i + 2;
  }
  rayl_outline *const outline = RAYL_NEW(arena, rayl_outline, 1);
  *outline = (rayl_outline){
      "wall.csv", count, (const double(*)[2])points, (const double(*)[2])rounding, lines, NULL};
  return outline;
}

static double curvature(double complex dz, double complex ddz) {
  return rayl_cross(dz, ddz) / pow(cabs(dz), 3);
}

test_deviation test_edge_deviation(const rayl_map *map, int side, test_wall wall) {
  enum { EDGE = 1024, CHECKS = 211 };
  RAYL_SCRATCH(scratch);
  rayl_map_jet *const edge = RAYL_NEW(&scratch, rayl_map_jet, EDGE);
  map->row(map, side, 0, EDGE, edge);
  test_deviation worst = {0};
  double greatest = 0;
  for (int i = 0; i < CHECKS; i++) {
    const double complex z = test_wall_at(wall, 2 * RAYL_PI * i / CHECKS);
    int nearest = 0;
    for (int j = 0; j < EDGE; j++)
      if (rayl_abs2(edge[j].z - z) < rayl_abs2(edge[nearest].z - z)) nearest = j;
    double t = 2 * RAYL_PI * nearest / EDGE;
    rayl_map_jet foot = edge[nearest];
    for (int step = 0; step < 6; step++) {
      t += rayl_dot(z - foot.z, foot.t) / rayl_abs2(foot.t);
      foot = rayl_map_at(map, side, t);
    }
    double complex dz, ddz;
    differentiate(wall, 2 * RAYL_PI * i / CHECKS, &dz, &ddz);
    const double error = fabs(fabs(curvature(foot.t, foot.tt)) - fabs(curvature(dz, ddz)));
    worst.distance = fmax(worst.distance, cabs(foot.z - z));
    worst.curvature = fmax(worst.curvature, error);
    greatest = fmax(greatest, fabs(curvature(dz, ddz)));
  }
  worst.curvature /= greatest;
  return worst;
}

static double complex regular_polygon(double t, int sides) {
  const double side = floor(t * sides / (2 * RAYL_PI)), along = t * sides / (2 * RAYL_PI) - side;
  return rayl_phase(2 * RAYL_PI * side / sides) *
         (1 - along + along * rayl_phase(2 * RAYL_PI / sides));
}

double complex shape_square(double t) { return regular_polygon(t, 4); }
double complex shape_octagon(double t) { return regular_polygon(t, 8); }
double complex shape_teardrop(double t) { return rayl_complex(2 * sin(t / 2), -sin(t)); }
double complex shape_cardioid(double t) { return (1 + cos(t)) * rayl_phase(t); }
double complex shape_eight(double t) { return rayl_complex(1 + cos(t), 2 + sin(2 * t) / 2); }
double complex shape_twice(double t) { return rayl_phase(2 * t); }
double complex shape_arc(double t) { return rayl_phase(0.75 * t); }

void test_refused(test_wall outer, test_wall inner, const char *cause, const char *place) {
  RAYL_SCRATCH(arena);
  const rayl_map *map = NULL;
  rayl_warnings warnings = {0};
  if (test_region(&arena, outer, inner, &warnings, &map) != RAYL_INPUT)
    fail_msg("not refused for '%s'. %s", cause, warnings.text[0]);
  if (!strstr(rayl_failure(), cause) || !strstr(rayl_failure(), place))
    fail_msg("'%s' lacks '%s' or '%s'", rayl_failure(), cause, place);
}

const rayl_map *test_map(rayl_arena *arena, test_wall outer, test_wall inner) {
  const rayl_map *map = NULL;
  if (test_region(arena, outer, inner, NULL, &map) != RAYL_OK) fail_msg("%s", rayl_failure());
  return map;
}

void test_below(double value, double bound, const char *name, int line) {
  if (!(value < bound)) fail_msg("line %d: %s is %g, not below %g", line, name, value, bound);
}
