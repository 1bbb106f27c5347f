// SPDX-License-Identifier: GPL-3.0-or-later
// The order of a square grid's edges, judged by eliminating them from a matrix of flags.
#include <setjmp.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "linalg/grid.h"
#include "linalg/ordering.h"

static bool meet(const int a[2], const int b[2]) {
  return a[0] == b[0] || a[0] == b[1] || a[1] == b[0] || (a[1] >= 0 && a[1] == b[1]);
}

// The squares of the columns of the factor.
static int operations(int side, int sweeps) {
  RAYL_SCRATCH(arena);
  const rayl_dual_graph graph = test_grid(&arena, side, false);
  const int n = graph.edges;
  int *const sequence = RAYL_NEW(&arena, int, n), sum = 0;
  bool *const seen = RAYL_NEW(&arena, bool, n), *const filled = RAYL_NEW(&arena, bool, (n * n));
  rayl_order_edges(&graph, sweeps, sequence);
  for (int j = 0; j < n; j++) {
    assert_false(seen[sequence[j]]);
    seen[sequence[j]] = true;
    int column = 1, parent = -1;
    for (int i = j + 1; i < n; i++) {
      if (!filled[j * n + i] &&
          !meet(graph.between[sequence[i]].element, graph.between[sequence[j]].element))
        continue;
      column++;
      if (parent < 0) parent = i;
      filled[parent * n + i] = true;
    }
    sum += column * column;
  }
  return sum;
}

static void one_element_has_a_full_matrix(void **state) {
  (void)state;
  assert_int_equal(operations(1, 10), 16 + 9 + 4 + 1);
}

static void sweeps_save_operations(void **state) {
  (void)state;
  assert_true(operations(12, 300) < 0.85 * operations(12, 0));
  assert_true(operations(20, 300) < operations(20, 0)); // minimum degree is nearly the best here
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(one_element_has_a_full_matrix),
      cmocka_unit_test(sweeps_save_operations),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
