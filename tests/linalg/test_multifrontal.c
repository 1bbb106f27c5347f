// SPDX-License-Identifier: GPL-3.0-or-later
// Both sparse solvers on a grid of elements, held against the product with the elements' matrices.
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "base/numbers.h"
#include "linalg/sparse.h"

// Each vertex of the grid has WIDTH unknowns, enough for fronts of several tiles.
enum { SIDE = 4, VERTICES = (SIDE + 1) * (SIDE + 1), WIDTH = 45, ROWS = 4 * WIDTH };

typedef struct {
  int lanes;
  bool resonant; // the first pivot nearly vanishes
} sample;

static void write_element(const void *context, int e, double *matrix) {
  const sample *const s = context;
  for (int j = 0; j < ROWS; j++)
    for (int i = 0; i < ROWS; i++)
      for (int l = 0; l < s->lanes; l++)
        *matrix++ = i != j ? sin(e + l + (i + 1.0) * (j + 1.0)) : i % WIDTH % 3 ? 40 : -40;
  for (int l = 0; s->resonant && e == 0 && l < s->lanes; l++)
    matrix[l - s->lanes * ROWS * ROWS] = 1e-12;
}

static rayl_element_system system_of(rayl_arena *arena, const sample *s) {
  int *const first = RAYL_NEW(arena, int, VERTICES + 1);
  int *const equations = RAYL_NEW(arena, int, (SIDE * SIDE * ROWS));
  for (int v = 0; v < VERTICES; v++) first[v + 1] = first[v] + (v == 12 ? 0 : WIDTH);
  for (int e = 0; e < SIDE * SIDE; e++)
    for (int i = 0; i < ROWS; i++) {
      const int v = (e + e / SIDE + i / WIDTH % 2 + i / WIDTH / 2 * (SIDE + 1)) * 7 % VERTICES;
      equations[e * ROWS + i] = v == 12 ? -1 : first[v] + i % WIDTH;
    }
  return (rayl_element_system){{VERTICES, first, SIDE * SIDE, ROWS, equations},
                               s->lanes,
                               RAYL_NEW(arena, bool, first[VERTICES]),
                               write_element,
                               s};
}

static double complex entry(int lanes, const double *values, int i) {
  return rayl_complex(values[lanes * i], lanes == 2 ? values[2 * i + 1] : 0);
}

static double residual(const rayl_element_system *system, const double *x, const double *load) {
  RAYL_SCRATCH(scratch);
  const int lanes = system->lanes, order = system->graph.first[VERTICES];
  double *const matrix = RAYL_NEW(&scratch, double, (lanes * ROWS * ROWS)), sum = 0;
  double complex *const product = RAYL_NEW(&scratch, double complex, order);
  for (int e = 0; e < SIDE * SIDE; e++) {
    const int *const at = system->graph.equations + e * ROWS;
    write_element(system->context, e, matrix);
    for (int k = 0; k < ROWS * ROWS; k++)
      if (at[k % ROWS] >= 0 && at[k / ROWS] >= 0)
        product[at[k % ROWS]] += entry(lanes, matrix, k) * entry(lanes, x, at[k / ROWS]);
  }
  for (int i = 0; i < order; i++) sum += rayl_abs2(product[i] - entry(lanes, load, i));
  return sqrt(sum / order);
}

static void solve(sample s) {
  RAYL_SCRATCH(arena);
  const rayl_element_system system = system_of(&arena, &s);
  const int doubles = s.lanes * system.graph.first[VERTICES];
  double *const load = RAYL_NEW(&arena, double, doubles), *const x =
                                                              RAYL_NEW(&arena, double, doubles);
  for (int i = 0; i < doubles; i++) x[i] = load[i] = cos(i);
  const rayl_multifrontal *const factors = rayl_multifrontal_factor(&arena, &system);
  assert_true(!factors == s.resonant);
  if (factors)
    rayl_multifrontal_solve(factors, x);
  else
    rayl_sparse_solve(rayl_sparse_factor(&arena, &system), x);
  assert_true(residual(&system, x, load) < (factors ? 1e-12 : 1e-8));
}

static void symmetric_systems_are_solved(void **state) {
  (void)state;
  for (int lanes = 1; lanes <= 2; lanes++) solve((sample){lanes, false});
}

static void a_vanishing_pivot_is_left_to_the_other_solver(void **state) {
  (void)state;
  for (int lanes = 1; lanes <= 2; lanes++) solve((sample){lanes, true});
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(symmetric_systems_are_solved),
      cmocka_unit_test(a_vanishing_pivot_is_left_to_the_other_solver),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
