// SPDX-License-Identifier: GPL-3.0-or-later
// By sum factorisation. With the basis X_a(xi) Y_b(eta), an entry is the sum over the points of
// c_ij X_a X_c(xi_i) Y_b Y_d(eta_j), or of their derivatives. The sums over i come first, and those
// over j are then one matrix product for each pair of components: p^5 operations, and not p^6.
#include "mesh/solver/matrix.h"

#include <cblas.h>

#include "linalg/front.h"

// On the reference square: the value, d/dxi and d/deta.
enum { JETS = 3 };

// Writes one lane of c[test jet][trial jet][point]. Bit 3 a + b of the result says that c[a][b] is
// not zero.
static unsigned coefficients(const rayl_order_form *order, int element, int test, int trial,
                             int lane, double *c) {
  const rayl_geometric_factors g = rayl_mesh_factors(order->space->domain, element);
  const int count = order->space->domain->azimuth.points;
  const double *const chain[RAYL_SECTION_DERIVATIVES][JETS] = {
      [RAYL_D1] = {NULL, g.inverse[0][0], g.inverse[1][0]},
      [RAYL_D2] = {NULL, g.inverse[0][1], g.inverse[1][1]},
      [RAYL_OVER_R] = {g.over_r}};
  RAYL_ZERO(c, JETS * JETS * count);
  unsigned present = 0;
  for (int k = 0; k < RAYL_DERIVATIVE_PAIRS; k++) {
    const int d = k / RAYL_SECTION_DERIVATIVES, e = k % RAYL_SECTION_DERIVATIVES;
    const double complex both = order->balance[test] * order->factors[test][trial][d][e];
    const double factor = lane ? cimag(both) : creal(both);
    for (int pair = 0; factor != 0 && pair < JETS * JETS; pair++) {
      const int a = pair / JETS, b = pair % JETS;
      if ((d == RAYL_VALUE ? a != 0 : !chain[d][a]) || (e == RAYL_VALUE ? b != 0 : !chain[e][b]))
        continue;
      for (int j = 0; j < count; j++) {
        const double size = g.weight[j] * (d == RAYL_VALUE ? 1 : chain[d][a][j]) *
                            (e == RAYL_VALUE ? 1 : chain[e][b][j]);
        c[pair * count + j] += factor * size;
        if (size != 0) present |= RAYL_BIT(pair);
      }
    }
  }
  return present;
}

int rayl_element_block_work(const rayl_order_form *order) {
  const int n = order->space->domain->rule->count, nodes = order->space->domain->degree + 1;
  return JETS * JETS * n * n + (4 + 4) * n * nodes * nodes + nodes * nodes * nodes * nodes;
}

// block[d][b][c][a] is the entry of the test node (a, b) and the trial node (c, d).
static void place(const rayl_component *test, const rayl_component *trial, const double *block,
                  rayl_lower_triangle to) {
  const int rows = test->basis->degree + 1, columns = trial->basis->degree + 1;
  for (int d = 0; d < columns; d++)
    for (int b = 0; b < rows; b++)
      for (int c = 0; c < columns; c++, block += rows) {
        const int node = trial->local + d * columns + c, column = to.place[node];
        for (int a = 0, own = test->local + b * rows; a < rows; a++, own++)
          if (to.place[own] >= column)
            to.entries[to.row_start[own] + RAYL_PANEL_LINE * column] = block[a];
          else if (test != trial)
            to.entries[to.row_start[node] + RAYL_PANEL_LINE * to.place[own]] = block[a];
      }
}

void rayl_element_block(const rayl_order_form *order, int element, int f, int g, double *work,
                        rayl_lower_triangle to) {
  const rayl_component *const test = &order->space->components[f];
  const rayl_component *const trial = &order->space->components[g];
  const int n = order->space->domain->rule->count;
  const int pairs = (test->basis->degree + 1) * (trial->basis->degree + 1), table = n * pairs;
  const double *const products = order->products[test->multiplier][trial->multiplier];
  double *const c = work, *const along_eta = c + JETS * JETS * n * n;
  double *const partial = along_eta + 4 * table, *const block = partial + 4 * table;
  for (int lane = 0; lane < order->lanes; lane++, to.entries++) {
    const unsigned present = coefficients(order, element, f, g, lane, c);
    int used = 0;
    for (int kind = 0; kind < 4; kind++) { // which of the two functions is differentiated in eta
      bool started = false;
      for (int pair = 0; pair < JETS * JETS; pair++) {
        const int a = pair / JETS, b = pair % JETS;
        if (!(present & RAYL_BIT(pair)) || 2 * (a == 2) + (b == 2) != kind) continue;
        rayl_small_product(n, n, pairs, c + pair * n * n,
                           products + (2 * (a == 1) + (b == 1)) * table, started,
                           partial + used * table);
        started = true;
      }
      if (started) RAYL_COPY(along_eta + used * table, products + kind * table, table);
      used += started;
    }
    if (used == 0) continue;
    cblas_dgemm(CblasRowMajor, CblasTrans, CblasNoTrans, pairs, pairs, used * n, 1, along_eta,
                pairs, partial, pairs, 0, block, pairs);
    place(test, trial, block, to);
  }
}

void rayl_edge_matrix_add(const rayl_order_form *order, const rayl_wall *base, int edge,
                          double *border) {
  const rayl_mesh_wall *const wall = rayl_mesh_wall_of(base);
  const rayl_wall_form form = order->form->walls[base->index];
  const int n = wall->rule->count, lanes = order->lanes;
  for (const rayl_wall_term *term = form.terms; term < form.terms + form.count; term++) {
    if (!(rayl_wall_term_components(order, wall, term) & order->components)) continue;
    for (int j = edge * n; j < (edge + 1) * n; j++) {
      double complex factor = 0;
      for (int i = j; i < base->points.count; i += wall->azimuth.points)
        factor += base->weight[i] * term->factor[i];
      rayl_wall_functional test, trial;
      rayl_order_functional_at(order, wall, j, term->test, &test);
      rayl_order_functional_at(order, wall, j, term->trial, &trial);
      int rows[RAYL_LENGTH(test.local)];
      for (int a = 0; a < test.count; a++) {
        rows[a] = lanes * (order->row[test.local[a]] - order->interior);
        test.factor[a] = order->balance[test.component[a]] * conj(test.factor[a]) * factor;
      }
      for (int b = 0; b < trial.count; b++) {
        double *const column =
            border + lanes * (order->row[trial.local[b]] - order->interior) * order->border;
        for (int a = 0; a < test.count; a++)
          if (lanes == 2)
            *(double complex *)(column + rows[a]) += test.factor[a] * trial.factor[b];
          else
            column[rows[a]] += creal(test.factor[a] * trial.factor[b]);
      }
    }
  }
}
