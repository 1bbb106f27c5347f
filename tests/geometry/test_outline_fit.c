// SPDX-License-Identifier: GPL-3.0-or-later
// Walls fitted to the points of known shapes.
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "base/numbers.h"
#include "support/regions.h"

static const test_wall NONE = {0};

static double uneven(double t) { return 1 - t - 0.5 * sin(t); }

typedef struct {
  test_deviation error;
  double misfit;
  rayl_warnings warnings;
} outcome;

static outcome fit(test_wall truth, test_sampling sampling) {
  RAYL_SCRATCH(arena);
  outcome result = {0};
  const test_wall wall = {.outline = test_outline(&arena, truth, sampling)};
  const rayl_map *map = NULL;
  if (test_region(&arena, wall, NONE, &result.warnings, &map) != RAYL_OK)
    fail_msg("%s", rayl_failure());
  assert_int_equal(result.warnings.count, 1);
  result.error = test_edge_deviation(map, RAYL_OUTER, truth);
  result.misfit = map->misfit[RAYL_OUTER];
  return result;
}

static shape *const SHAPES[] = {shape_ellipse, shape_trefoil,  shape_peanut,   shape_flower,
                                shape_bean,    shape_squircle, shape_horseshoe};

static void a_rounded_ellipse_comes_back_as_an_ellipse(void **state) {
  (void)state;
  const outcome got =
      fit((test_wall){.form = shape_ellipse, .pace = uneven},
          (test_sampling){.count = 150, .rounding = 1e-3, .jitter = 0.9, .repeat = true});
  assert_non_null(strstr(got.warnings.text[0], "with 1 Fourier mode."));
  assert_non_null(strstr(got.warnings.text[0], "rounded to 0.001."));
  ASSERT_BELOW(got.error.distance, 2e-4);
  ASSERT_BELOW(got.error.curvature, 3e-3);
  ASSERT_BELOW(fabs(got.misfit - 6e-4), 2e-4);
}

static void the_wall_is_closer_than_its_points(void **state) {
  (void)state;
  for (int n = 0; n < RAYL_LENGTH(SHAPES); n++) {
    const outcome got = fit((test_wall){.form = SHAPES[n], .pace = uneven, .shift = 20},
                            (test_sampling){.count = 300, .rounding = 1e-4, .jitter = 0.9});
    ASSERT_BELOW(got.error.distance, 0.5e-4);
    ASSERT_BELOW(got.error.curvature, 5e-3);
  }
}

static void exact_points_give_the_exact_wall(void **state) {
  (void)state;
  for (int n = 0; n < RAYL_LENGTH(SHAPES); n++) {
    const outcome got = fit((test_wall){.form = SHAPES[n], .pace = uneven},
                            (test_sampling){.count = 200, .jitter = 0.9});
    ASSERT_BELOW(got.error.distance, 1e-13);
  }
}

static void a_few_exact_points_can_be_enough(void **state) {
  (void)state;
  ASSERT_BELOW(fit((test_wall){.form = shape_ellipse}, (test_sampling){.count = 8, .jitter = 0.5})
                   .error.distance,
               1e-13);
  ASSERT_BELOW(fit((test_wall){.form = shape_flower}, (test_sampling){.count = 40, .repeat = true})
                   .error.distance,
               1e-13);
}

static void sparse_points_get_a_warning(void **state) {
  (void)state;
  const outcome got =
      fit((test_wall){.form = shape_squircle}, (test_sampling){.count = 24, .jitter = 0.5});
  assert_non_null(strstr(got.warnings.text[0], "sparse"));
  ASSERT_BELOW(got.error.distance, 1e-2);
}

static void noise_beyond_the_digits_is_smoothed(void **state) {
  (void)state;
  for (int n = 0; n < RAYL_LENGTH(SHAPES); n++) {
    const outcome got =
        fit((test_wall){.form = SHAPES[n]},
            (test_sampling){.count = 400, .rounding = 1e-7, .noise = 1e-3, .jitter = 0.5});
    assert_non_null(strstr(got.warnings.text[0], "rougher than their digits"));
    ASSERT_BELOW(got.error.distance, 1e-3);
    ASSERT_BELOW(got.error.curvature, 0.05);
  }
}

static void points_closer_than_their_rounding_do_no_harm(void **state) {
  (void)state;
  const outcome got =
      fit((test_wall){.form = shape_trefoil}, (test_sampling){.count = 5000, .rounding = 1e-2});
  ASSERT_BELOW(got.error.distance, 0.5e-2);
  ASSERT_BELOW(got.error.curvature, 0.05);
}

static void refused(shape *form, test_sampling sampling, const char *cause, const char *place) {
  RAYL_SCRATCH(arena);
  test_refused((test_wall){.outline = test_outline(&arena, (test_wall){.form = form}, sampling)},
               NONE, cause, place);
}

static void corners_are_refused_at_any_precision(void **state) {
  (void)state;
  shape *const shapes[] = {shape_square, shape_octagon, shape_teardrop};
  const double roundings[] = {0, 1e-6, 1e-4, 1e-3, 1e-2};
  for (int n = 0; n < RAYL_LENGTH(shapes); n++)
    for (int r = 0; r < RAYL_LENGTH(roundings); r++)
      for (int jitter = 0; jitter < 2; jitter++)
        refused(shapes[n],
                (test_sampling){.count = 200, .rounding = roundings[r], .jitter = jitter}, "corner",
                "wall.csv:");
  refused(shape_teardrop, (test_sampling){.count = 100, .rounding = 1e-5}, "case.lua:3",
          "(0, 0), wall.csv:2.");
  refused(shape_square, (test_sampling){.count = 8}, "corner", "wall.csv:");
  refused(shape_square, (test_sampling){.count = 40, .rounding = 0.1}, "corner", "wall.csv:");
}

static void curves_that_bound_no_area_are_refused(void **state) {
  (void)state;
  const test_sampling sampling = {.count = 101, .rounding = 1e-5};
  refused(shape_eight, sampling, "crosses itself at (1, 2)", "wall.csv:");
  refused(shape_twice, sampling, "traced 2 times", "wall.csv:");
  refused(shape_arc, sampling, "does not close", "wall.csv:102 to (1, 0), wall.csv:2");
}

static void wrong_points_are_named(void **state) {
  (void)state;
  RAYL_SCRATCH(arena);
  rayl_outline *const outline = test_outline(&arena, (test_wall){.form = shape_trefoil},
                                             (test_sampling){.count = 100, .rounding = 1e-4});
  double(*const points)[2] = (double(*)[2])outline->points;
  points[48][0] += 0.05;
  test_refused((test_wall){.outline = outline}, NONE, "stray point", "wall.csv:50");
  for (int i = 0; i < 100; i += 2) points[i][1] = -points[i][1];
  test_refused((test_wall){.outline = outline}, NONE, "in order", "wall.csv:");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_rounded_ellipse_comes_back_as_an_ellipse),
      cmocka_unit_test(the_wall_is_closer_than_its_points),
      cmocka_unit_test(exact_points_give_the_exact_wall),
      cmocka_unit_test(a_few_exact_points_can_be_enough),
      cmocka_unit_test(sparse_points_get_a_warning),
      cmocka_unit_test(noise_beyond_the_digits_is_smoothed),
      cmocka_unit_test(points_closer_than_their_rounding_do_no_harm),
      cmocka_unit_test(corners_are_refused_at_any_precision),
      cmocka_unit_test(curves_that_bound_no_area_are_refused),
      cmocka_unit_test(wrong_points_are_named),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
