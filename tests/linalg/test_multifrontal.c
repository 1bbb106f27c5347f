// SPDX-License-Identifier: GPL-3.0-or-later
// Both sparse solvers on a grid of elements, held against the product with the elements' matrices.
#include <setjmp.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "base/numbers.h"
#include "linalg/grid.h"
#include "linalg/lists.h"
#include "linalg/ordering.h"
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
                               s,
                               rayl_list_of(arena, SIDE * SIDE)};
}

static double complex entry(int lanes, const double *values, int i) {
  return rayl_complex(values[lanes * i], lanes == 2 ? values[2 * i + 1] : 0);
}

static double residual(const rayl_element_system *system, const double *x, const double *load) {
  RAYL_SCRATCH(scratch);
  const rayl_element_graph *const graph = &system->graph;
  const int lanes = system->lanes, order = graph->first[graph->group_count];
  const int rows = graph->element_size;
  double *const matrix = RAYL_NEW(&scratch, double, (lanes * rows * rows)), sum = 0;
  double complex *const product = RAYL_NEW(&scratch, double complex, order);
  for (int e = 0; e < graph->element_count; e++) {
    const int *const at = graph->equations + e * rows;
    system->element(system->context, e, matrix);
    for (int k = 0; k < rows * rows; k++)
      if (at[k % rows] >= 0 && at[k / rows] >= 0)
        product[at[k % rows]] += entry(lanes, matrix, k) * entry(lanes, x, at[k / rows]);
  }
  for (int i = 0; i < order; i++) sum += rayl_abs2(product[i] - entry(lanes, load, i));
  return sqrt(sum / order);
}

// With UMFPACK if there are no other factors.
static void check_solution(const rayl_element_system *system, const rayl_multifrontal *factors) {
  RAYL_SCRATCH(arena);
  const int doubles = system->lanes * system->graph.first[system->graph.group_count];
  double *const load = RAYL_NEW(&arena, double, 2 * doubles), *const x = load + doubles;
  for (int i = 0; i < doubles; i++) x[i] = load[i] = cos(i);
  if (factors)
    rayl_multifrontal_solve(factors, x);
  else
    rayl_sparse_solve(rayl_sparse_factor(&arena, system), x);
  assert_true(residual(system, x, load) < (factors ? 1e-12 : 1e-8));
}

static void solve(sample s) {
  RAYL_SCRATCH(arena);
  const rayl_element_system system = system_of(&arena, &s);
  const rayl_multifrontal *const factors = rayl_multifrontal_factor(&arena, &system);
  assert_true(!factors == s.resonant);
  check_solution(&system, factors);
}

// A larger grid with unknowns on its edges. Its elements are equal, but for one.
enum { TILED_SIDE = 16, PER_EDGE = 3, ODD_ONE = 100, FIXED_EDGE = 300 };
static atomic_int elements_written;

static void write_equal_element(const void *context, int e, double *matrix) {
  elements_written++;
  for (int j = 0; j < 4 * PER_EDGE; j++)
    for (int i = 0; i < 4 * PER_EDGE; i++)
      for (int l = 0; l < *(const int *)context; l++)
        *matrix++ = sin(l + (i + 1.0) * (j + 1.0)) + (i != j ? 0 : e == ODD_ONE ? 20 : 10);
}

// Some edges are numbered backwards, and one is left out.
static rayl_element_system tiled_system(rayl_arena *arena, const int *lanes) {
  const rayl_dual_graph grid = test_grid(arena, TILED_SIDE, true);
  int *const sequence = RAYL_NEW(arena, int, grid.edges);
  int *const first = RAYL_NEW(arena, int, grid.edges + 1);
  int *const equations = rayl_list_of(arena, 4 * PER_EDGE * grid.elements);
  int *const kind = RAYL_NEW(arena, int, grid.elements);
  kind[ODD_ONE] = -1;
  rayl_order_edges(&grid, 20, sequence);
  for (int k = 0; k < grid.edges; k++) {
    const rayl_dual_edge edge = grid.between[sequence[k]];
    const int count = sequence[k] == FIXED_EDGE ? 0 : PER_EDGE;
    first[k + 1] = first[k] + count;
    for (int end = 0; end < 2 && edge.element[end] >= 0; end++)
      for (int i = 0; i < count; i++)
        equations[(4 * edge.element[end] + edge.local[end]) * PER_EDGE + i] =
            sequence[k] % 3 ? first[k] + i : first[k + 1] - 1 - i;
  }
  return (rayl_element_system){{grid.edges, first, grid.elements, 4 * PER_EDGE, equations},
                               *lanes,
                               RAYL_NEW(arena, bool, first[grid.edges]),
                               write_equal_element,
                               lanes,
                               kind};
}

static void equal_parts_share_their_factors(void **state) {
  (void)state;
  for (int lanes = 1; lanes <= 2; lanes++) {
    RAYL_SCRATCH(arena);
    const rayl_element_system system = tiled_system(&arena, &lanes);
    elements_written = 0;
    const rayl_multifrontal *const factors = rayl_multifrontal_factor(&arena, &system);
    assert_non_null(factors);
    assert_in_range(elements_written, 1, TILED_SIDE * TILED_SIDE / 8);
    check_solution(&system, factors);
  }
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
      cmocka_unit_test(equal_parts_share_their_factors),
      cmocka_unit_test(a_vanishing_pivot_is_left_to_the_other_solver),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
