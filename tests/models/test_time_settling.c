// SPDX-License-Identifier: GPL-3.0-or-later
// The estimate of a transient, on sequences of periods whose limit is known.
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "models/time/settling.h"
#include "support/domain.h"

// It shrinks by `decay` times what viscosity guarantees, and turns by `turn` a period.
typedef struct {
  double size, decay, turn;
} mode;

typedef struct {
  bool settled, stalled;
  double estimate, error;
} ending;

// Every coefficient of the parts is 1 plus the two modes.
static ending follow(mode first, mode second) {
  RAYL_SCRATCH(arena);
  static const rayl_case_wall walls[RAYL_SIDES];
  const rayl_case definition = {
      .shape = RAYL_ANNULUS, .dimension = 2, .wall_count = RAYL_SIDES, .walls = walls};
  const rayl_problem problem = {.definition = &definition,
                                .settings.tolerance = 1e-3,
                                .omega = 2 * RAYL_PI,
                                .setup = {.inner = 1, .outer = 2, .fluid = {.c = 1, .nu = 0.01}}};
  rayl_solution solution = {.problem = &problem};
  solution.domain = strip_domain(&arena, &problem, 4, 1);
  const rayl_space *const space = rayl_flow_space(
      &arena, &problem, solution.domain, rayl_full_equations(&arena, &problem, 2), true, 1);
  const rayl_linear_wave wave = {.space = space, .u = rayl_space_vector(&arena, space)};
  wave.u[0] = 1;
  const rayl_gauge gauge = rayl_gauge_create(&arena, &solution, &wave, space);

  const int size = RAYL_JUDGED_PARTS * space->size;
  double complex *const parts = RAYL_NEW(&arena, double complex, 2 * size);
  rayl_settling settling = {.anchor = parts + size};
  rayl_settling_restart(&settling);
  ending end = {0};
  for (int n = 0; n < 20000 && !end.settled && !end.stalled; n++) {
    const double a = first.size * exp(-first.decay * gauge.decay * n);
    const double b = second.size * exp(-second.decay * gauge.decay * n);
    for (int i = 0; i < size; i++)
      parts[i] = 1 + a * cos(first.turn * n) + b * cos(second.turn * n);
    if (!rayl_settling_add(&settling, &gauge, parts)) continue;
    end = (ending){settling.error < 1e-3, rayl_settling_has_stalled(&settling, &gauge),
                   settling.error, fabs(creal(parts[0]) - 1)};
  }
  return end;
}

static void assert_covered(ending end) {
  assert_true(end.settled && !end.stalled);
  assert_true(end.error <= end.estimate);
}

static void a_slow_mode_is_seen_behind_a_fast_one(void **state) {
  (void)state;
  assert_covered(follow((mode){1, 20, 0}, (mode){0.01, 1, 0}));
}

static void a_mode_slower_than_viscosity_is_followed(void **state) {
  (void)state;
  assert_covered(follow((mode){0.5, 0.1, 0}, (mode){0}));
  assert_covered(follow((mode){1, 5, 1}, (mode){0.05, 0.1, 0}));
}

static void modes_that_beat_are_not_taken_for_settled(void **state) {
  (void)state;
  for (int i = 1; i <= 100; i++)
    assert_covered(follow((mode){0.4, 1, 0.002 * i}, (mode){-0.4, 1, 0.0025 * i}));
}

static void a_doubled_period_stalls(void **state) {
  (void)state;
  const ending end = follow((mode){0.5, 1, 0}, (mode){0.01, 0, RAYL_PI});
  assert_true(end.stalled && !end.settled);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_slow_mode_is_seen_behind_a_fast_one),
      cmocka_unit_test(a_mode_slower_than_viscosity_is_followed),
      cmocka_unit_test(modes_that_beat_are_not_taken_for_settled),
      cmocka_unit_test(a_doubled_period_stalls),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
