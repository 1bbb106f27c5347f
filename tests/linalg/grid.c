// SPDX-License-Identifier: GPL-3.0-or-later
#include "linalg/grid.h"

rayl_dual_graph test_grid(rayl_arena *arena, int side, bool alike) {
  const int elements = side * side;
  rayl_dual_edge *const between = RAYL_NEW(arena, rayl_dual_edge, 2 * (elements + side));
  int *const kind = RAYL_NEW(arena, int, elements), edges = 0;
  double *const position = RAYL_NEW(arena, double, elements);
  for (int e = 0; e < elements; e++) {
    const int x = e % side, y = e / side;
    kind[e] = alike ? 0 : e, position[e] = x + 1.5 * y;
    if (y == 0) between[edges++] = (rayl_dual_edge){{e, -1}, {0, -1}};
    if (x == 0) between[edges++] = (rayl_dual_edge){{e, -1}, {3, -1}};
    between[edges++] = (rayl_dual_edge){{e, x + 1 < side ? e + 1 : -1}, {1, 3}};
    between[edges++] = (rayl_dual_edge){{e, y + 1 < side ? e + side : -1}, {2, 0}};
  }
  return (rayl_dual_graph){elements, edges, between, kind, position};
}
