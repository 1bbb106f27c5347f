// SPDX-License-Identifier: GPL-3.0-or-later
// Maps of regions whose walls are formulas.
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "base/numbers.h"
#include "support/regions.h"

static const test_wall NONE = {0};
static const test_wall CIRCLE = {.form = shape_circle};

static double uneven(double t) { return t + 0.5 * sin(t) + 1; }
static double backwards(double t) { return 2 - t; }
static double stalling(double t) { return t + sin(t); }
static double not_periodic(double t) { return t + 0.05 * t * (2 * RAYL_PI - t); }

// Of the wall's polygons, extrapolated twice.
static double enclosed_area(test_wall wall) {
  double area[3] = {0};
  for (int level = 0; wall.form && level < 3; level++) {
    const int count = 1024 << level;
    for (int j = 0; j < count; j++)
      area[level] += rayl_cross(test_wall_at(wall, 2 * RAYL_PI * j / count),
                                test_wall_at(wall, 2 * RAYL_PI * (j + 1) / count)) /
                     2;
  }
  return fabs(64 * area[2] - 20 * area[1] + area[0]) / 45;
}

static void check_map(test_wall outer, test_wall inner) {
  enum { ROWS = 400, COLUMNS = 1000 };
  RAYL_SCRATCH(arena);
  const rayl_map *const map = test_map(&arena, outer, inner);
  assert_true(map->collapsed == !inner.form);
  ASSERT_BELOW(test_edge_deviation(map, RAYL_OUTER, outer).distance, 1e-13);
  if (inner.form)
    ASSERT_BELOW(test_edge_deviation(map, RAYL_INNER, inner).distance, 1e-13);
  else
    assert_true(rayl_map_at(map, 0, 1).t == 0);

  rayl_map_jet *const jets = RAYL_NEW(&arena, rayl_map_jet, COLUMNS);
  double area = 0;
  for (int row = 0; row < ROWS; row++) { // two Gauss points in each interval
    const int interval = row / 2;
    map->row(map, (2 * interval + 1 + (row % 2 ? 1 : -1) / sqrt(3)) / ROWS, 0.3, COLUMNS, jets);
    for (int j = 0; j < COLUMNS; j++) {
      assert_true(rayl_cross(jets[j].a, jets[j].t) > 0);
      area += rayl_cross(jets[j].a, jets[j].t) * 2 * RAYL_PI / (ROWS * COLUMNS);
    }
  }
  ASSERT_BELOW(fabs(area / (enclosed_area(outer) - enclosed_area(inner)) - 1), 1e-7);
}

static shape *const HARD[] = {shape_ellipse, shape_peanut, shape_flower,   shape_squircle,
                              shape_bean,    shape_banana, shape_horseshoe};

static void walls_without_a_hole_do_not_fold(void **state) {
  (void)state;
  for (int n = 0; n < RAYL_LENGTH(HARD); n++) check_map((test_wall){.form = HARD[n]}, NONE);
}

static void holes_of_any_shape_do_not_fold(void **state) {
  (void)state;
  for (int n = 0; n < RAYL_LENGTH(HARD); n++)
    check_map(CIRCLE, (test_wall){.form = HARD[n], .factor = 0.5 * RAYL_I, .shift = 0.1});
}

static void holes_anywhere_do_not_fold(void **state) {
  (void)state;
  check_map(CIRCLE, (test_wall){.form = shape_circle, .factor = 0.4, .shift = 0.58});
  check_map(CIRCLE, (test_wall){.form = shape_circle, .factor = 0.002, .shift = -0.6});
  check_map((test_wall){.form = shape_peanut},
            (test_wall){.form = shape_circle, .factor = 0.3, .shift = 0.9});
  check_map((test_wall){.form = shape_horseshoe},
            (test_wall){.form = shape_circle, .factor = 0.1, .shift = RAYL_I});
}

static void awkward_parameters_give_the_same_wall(void **state) {
  (void)state;
  double (*const paces[])(double) = {uneven, backwards, stalling, not_periodic};
  const test_wall trefoil = {.form = shape_trefoil};
  for (int n = 0; n < RAYL_LENGTH(paces); n++) {
    RAYL_SCRATCH(arena);
    const rayl_map *const map =
        test_map(&arena, (test_wall){.form = shape_trefoil, .pace = paces[n]}, NONE);
    ASSERT_BELOW(test_edge_deviation(map, RAYL_OUTER, trefoil).distance, 1e-13);
  }
}

static void derivatives_agree_with_differences(void **state) {
  (void)state;
  enum { COUNT = 300 };
  RAYL_SCRATCH(arena);
  const rayl_map *const map =
      test_map(&arena, (test_wall){.form = shape_peanut},
               (test_wall){.form = shape_circle, .factor = 0.1, .shift = 0.9});
  const double a = 0.6, h = 1e-6;
  rayl_map_jet row[COUNT];
  map->row(map, a, 0.4, COUNT, row);
  for (int j = 0; j < COUNT; j += 37) {
    const double t = 0.4 + 2 * RAYL_PI * j / COUNT;
    const rayl_map_jet out = rayl_map_at(map, a + h, t), in = rayl_map_at(map, a - h, t);
    const rayl_map_jet on = rayl_map_at(map, a, t + h), back = rayl_map_at(map, a, t - h);
    ASSERT_BELOW(cabs(row[j].z - rayl_map_at(map, a, t).z), 1e-14);
    ASSERT_BELOW(cabs(row[j].a - (out.z - in.z) / (2 * h)), 1e-7);
    ASSERT_BELOW(cabs(row[j].t - (on.z - back.z) / (2 * h)), 1e-7);
    ASSERT_BELOW(cabs(row[j].aa - (out.a - in.a) / (2 * h)), 1e-7);
    ASSERT_BELOW(cabs(row[j].at - (out.t - in.t) / (2 * h)), 1e-7);
    ASSERT_BELOW(cabs(row[j].tt - (on.t - back.t) / (2 * h)), 1e-7);
  }
}

static void concentric_circles_give_the_polar_map(void **state) {
  (void)state;
  RAYL_SCRATCH(arena);
  const rayl_map *const map =
      test_map(&arena, (test_wall){.form = shape_circle, .factor = 2, .pace = uneven},
               (test_wall){.form = shape_circle, .factor = 1.5, .pace = backwards});
  for (int j = 0; j <= 10; j++)
    ASSERT_BELOW(cabs(rayl_map_at(map, j / 10.0, j).z - (1.5 + j / 20.0) * rayl_phase(j)), 1e-14);
}

static void an_ellipse_gets_its_angle(void **state) {
  (void)state;
  RAYL_SCRATCH(arena);
  const rayl_map *const map =
      test_map(&arena, (test_wall){.form = shape_ellipse, .pace = uneven}, NONE);
  for (int j = 0; j <= 10; j++)
    ASSERT_BELOW(cabs(rayl_map_at(map, j / 10.0, j).z - j / 10.0 * shape_ellipse(j)), 1e-14);
}

// The searches inside stop at about 1e-6. A result changes by that much of its own error.
static void the_map_moves_with_the_region(void **state) {
  (void)state;
  RAYL_SCRATCH(arena);
  const double turn = 0.7, size = 1e-3;
  const test_wall moved = {
      .form = shape_banana, .factor = size * rayl_phase(turn), .shift = 0.05, .pace = backwards};
  const rayl_map *const first = test_map(&arena, (test_wall){.form = shape_banana}, NONE);
  const rayl_map *const second = test_map(&arena, moved, NONE);
  for (int j = 0; j <= 10; j++) {
    const double complex there = rayl_map_at(second, j / 10.0, j).z;
    ASSERT_BELOW(cabs((there - moved.shift) / moved.factor - rayl_map_at(first, j / 10.0, j).z),
                 1e-5);
  }
}

static double complex with_pole(double t) { return rayl_phase(t) / t; }

static void bad_walls_are_refused(void **state) {
  (void)state;
  test_refused((test_wall){.form = shape_teardrop}, NONE, "case.lua:3: the outer wall has a corner",
               "(0, 0)");
  test_refused((test_wall){.form = shape_square}, NONE, "corner", "at t = ");
  test_refused((test_wall){.form = shape_cardioid}, NONE, "cusp", "at t = 3.");
  test_refused((test_wall){.form = shape_eight}, NONE, "crosses itself", "(1, 2)");
  test_refused((test_wall){.form = shape_twice}, NONE, "traced 2 times", "(1, 0)");
  test_refused((test_wall){.form = shape_arc}, NONE, "does not close", "(0, -1)");
  test_refused((test_wall){.form = with_pole}, NONE, "not finite", "t = 0");
  test_refused(CIRCLE, (test_wall){.form = shape_teardrop, .factor = 0.1}, "case.lua:4: the inner",
               "corner");
}

static void bad_holes_are_refused(void **state) {
  (void)state;
  test_wall hole = {.form = shape_circle, .factor = 0.5 * rayl_phase(0.01), .shift = 0.5};
  test_refused(CIRCLE, hole, "case.lua:4: the inner wall touches", "(1, 0)");
  hole.shift = 0.5 + 1e-6;
  test_refused(CIRCLE, hole, "crosses the outer wall", "(0.999");
  hole.shift = 1;
  test_refused(CIRCLE, hole, "crosses the outer wall", "(0.87");
  hole.shift = 3;
  test_refused(CIRCLE, hole, "lies outside", "(3.5, 0)");
  test_refused(CIRCLE, (test_wall){.form = shape_circle, .factor = 2}, "lies outside", "Exchange");
  test_refused((test_wall){.form = shape_horseshoe},
               (test_wall){.form = shape_circle, .factor = 0.2}, "lies outside", "case.lua:4");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(walls_without_a_hole_do_not_fold),
      cmocka_unit_test(holes_of_any_shape_do_not_fold),
      cmocka_unit_test(holes_anywhere_do_not_fold),
      cmocka_unit_test(awkward_parameters_give_the_same_wall),
      cmocka_unit_test(derivatives_agree_with_differences),
      cmocka_unit_test(concentric_circles_give_the_polar_map),
      cmocka_unit_test(an_ellipse_gets_its_angle),
      cmocka_unit_test(the_map_moves_with_the_region),
      cmocka_unit_test(bad_walls_are_refused),
      cmocka_unit_test(bad_holes_are_refused),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
