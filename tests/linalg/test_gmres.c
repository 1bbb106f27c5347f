// SPDX-License-Identifier: GPL-3.0-or-later
// GMRES on a matrix with a cluster of eigenvalues around 1, and a few far from it.
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "base/numbers.h"
#include "linalg/gmres.h"

enum { SIZE = 600, OUTLIERS = 8 };

// Bidiagonal, so that it is not normal.
static rayl_status apply(void *context, const double complex *in, double complex *out) {
  (void)context;
  for (int i = 0; i < SIZE; i++) {
    const double complex value =
        i < OUTLIERS ? pow(2, i % 2 ? 2 + i : -2 - i) * rayl_phase(i) : 1 + 0.3 * sin(i);
    out[i] = value * in[i] + 0.05 * in[rayl_min(i + 1, SIZE - 1)];
  }
  return RAYL_OK;
}

// Checks the residual of a solve with the right-hand side of a seed, and returns its steps.
static int steps_of(rayl_deflation *deflation, int seed) {
  const rayl_operator a = {SIZE, false, apply, NULL};
  double complex b[SIZE], x[SIZE], residual[SIZE];
  for (int i = 0; i < SIZE; i++) b[i] = rayl_phase(seed * i * i);
  rayl_gmres_outcome outcome;
  assert_int_equal(rayl_gmres_deflated(&a, deflation, b, x, 1e-4, SIZE, &outcome), RAYL_OK);
  apply(NULL, x, residual);
  rayl_vector_add(SIZE, -1, b, residual);
  const double reduction = rayl_vector_norm(SIZE, residual) / rayl_vector_norm(SIZE, b);
  assert_true(reduction < 1e-4 && fabs(outcome.reduction / reduction - 1) < 0.01);
  return outcome.iterations;
}

static void a_deflation_saves_the_steps_that_the_outliers_take(void **state) {
  (void)state;
  RAYL_SCRATCH(arena);
  rayl_deflation deflation = {.arena = &arena};
  steps_of(&deflation, 1);
  assert_int_equal(deflation.count, OUTLIERS);
  // The cluster alone gains a factor of about 6 a step.
  for (int seed = 2; seed < 5; seed++) {
    assert_true(steps_of(&deflation, seed) <= 7);
    assert_true(steps_of(&(rayl_deflation){0}, seed) > 7 + OUTLIERS);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_deflation_saves_the_steps_that_the_outliers_take)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
