// SPDX-License-Identifier: GPL-3.0-or-later
// The check of a result against its wall conditions, on solutions that are spoilt on purpose.
#include "models/wall_check.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "models/run.h"

static void push(const double *values, const rayl_points *points, double complex *const *out) {
  (void)values;
  for (int i = 0; i < points->count; i++) out[0][i] = 1e-6, out[1][i] = 0;
}

static double drive(const double *values) { return (void)values, 2; }

// NOLINTNEXTLINE(readability-non-const-parameter): the type is that of rayl_case.bind
static rayl_status bind(double *values, rayl_setup *setup) {
  (void)values;
  setup->outer = 1;
  setup->fluid = (rayl_fluid){.c = 1,
                              .nu = 1e-5,
                              .density = 1,
                              .nonlinearity = 1,
                              .gamma = 1,
                              .prandtl = 1,
                              .expansion = 1};
  return RAYL_OK;
}

static const rayl_case_wall WALLS[RAYL_SIDES] = {[RAYL_OUTER] = {.name = "outer", .line = 1}};
static const rayl_case DISK = {.file = "disk.lua",
                               .value_count = 1,
                               .omega = drive,
                               .bind = bind,
                               .shape = RAYL_DISK,
                               .dimension = 2,
                               .wall_count = RAYL_SIDES,
                               .walls = WALLS,
                               .source = push};

typedef struct {
  rayl_problem problem;
  rayl_solution solution;
  rayl_result result;
} solved;

static solved *solve(rayl_arena *arena, rayl_model model) {
  solved *const s = RAYL_NEW(arena, solved, 1);
  const rayl_settings settings = {.model = model, .order = 2};
  assert_int_equal(rayl_problem_bind(arena, &DISK, settings, 0, NULL, &s->problem), RAYL_OK);
  assert_int_equal(rayl_run_from(arena, &s->problem, NULL, &s->solution, &s->result), RAYL_OK);
  assert_int_equal(s->result.warnings.count, 0);
  return s;
}

static void assert_warns(solved *s, const char *subject) {
  rayl_wall_check(&s->solution, &s->result);
  assert_true(s->result.warnings.count > 0);
  assert_non_null(strstr(s->result.warnings.text[0], subject));
}

static void a_lost_layer_shows_in_each_harmonic(void **state) {
  (void)state;
  for (int k = 0; k <= 2; k++) {
    RAYL_SCRATCH(arena);
    solved *const s = solve(&arena, RAYL_MODEL_PRESSURE);
    s->solution.harmonics[k].layers[0].along = NULL;
    assert_warns(s, rayl_arena_format(&arena, "the velocity of harmonic %d misses", k));
  }
}

static void a_layer_that_is_wrong_by_a_thousandth_shows(void **state) {
  (void)state;
  RAYL_SCRATCH(arena);
  solved *const s = solve(&arena, RAYL_MODEL_PRESSURE);
  rayl_layer *const layer = &s->solution.harmonics[1].layers[0];
  layer->along = rayl_profile_copy(&arena, 1.001, layer->along);
  assert_warns(s, "the velocity of harmonic 1 misses");
}

static void a_layer_that_ends_too_soon_shows(void **state) {
  (void)state;
  RAYL_SCRATCH(arena);
  solved *const s = solve(&arena, RAYL_MODEL_PRESSURE);
  const rayl_samples *const grid = &s->result.grid;
  const rayl_harmonic_samples *const h = &grid->harmonics[1];
  for (int i = 0; i < grid->count; i++)
    if (1 - hypot(grid->position[0][i], grid->position[1][i]) > s->result.delta)
      for (int c = 0; c < 2; c++) h->v[c][i] = h->far_v[c][i];
  assert_warns(s, "the boundary layer of harmonic 1 misses");
}

static void a_resolved_flow_that_slips_shows(void **state) {
  (void)state;
  RAYL_SCRATCH(arena);
  solved *const s = solve(&arena, RAYL_MODEL_LINEAR);
  s->solution.harmonics[1].v[0] = s->solution.harmonics[1].p;
  assert_warns(s, "the velocity of harmonic 1 misses");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_lost_layer_shows_in_each_harmonic),
      cmocka_unit_test(a_layer_that_is_wrong_by_a_thousandth_shows),
      cmocka_unit_test(a_layer_that_ends_too_soon_shows),
      cmocka_unit_test(a_resolved_flow_that_slips_shows),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
