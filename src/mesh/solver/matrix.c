// SPDX-License-Identifier: GPL-3.0-or-later
// By sum factorisation. With the basis X_a(xi) Y_b(eta), an entry is the sum over the points of
// c_ij X_a X_c(xi_i) Y_b Y_d(eta_j), or of their derivatives. The sums over i come first, and those
// over j are then one matrix product for each pair of components: p^5 operations, and not p^6.
#include "mesh/solver/matrix.h"

#include <cblas.h>

#include "linalg/front.h"
#include "mesh/space/boundary.h"

static double complex factor_of(const rayl_part *part, int velocities, int m) {
  const double complex phase = velocities == 3 && part->component == 2 ? rayl_swirl_phase(m) : 1;
  return phase * part->factor * (part->derivative == RAYL_D3 ? -RAYL_I * m : 1);
}

static void tabulate(rayl_order_form *order) {
  const rayl_form *const form = order->form;
  const rayl_parts *const parts = &order->space->parts;
  const int velocities = order->space->velocities;
  for (const rayl_term *term = form->terms; term < form->terms + form->count; term++)
    for (const rayl_part *a = parts->list; a < parts->list + parts->count; a++)
      for (const rayl_part *b = parts->list; b < parts->list + parts->count; b++)
        if (a->quantity == term->test && b->quantity == term->trial)
          order->factors[a->component][b->component][rayl_min((int)a->derivative, RAYL_OVER_R)]
                        [rayl_min((int)b->derivative, RAYL_OVER_R)] +=
              conj(factor_of(a, velocities, order->m)) * term->factor *
              factor_of(b, velocities, order->m);
}

enum { PAIRS = RAYL_SECTION_DERIVATIVES * RAYL_SECTION_DERIVATIVES };

static int largest_factor(const rayl_order_form *order, int test, int trial) {
  const double complex *const factors = &order->factors[test][trial][0][0];
  int largest = 0;
  for (int k = 1; k < PAIRS; k++)
    if (rayl_size(factors[k]) > rayl_size(factors[largest])) largest = k;
  return largest;
}

static double complex factor_at(const rayl_order_form *order, int test, int trial, int k,
                                bool transposed) {
  const int d = k / RAYL_SECTION_DERIVATIVES, e = k % RAYL_SECTION_DERIVATIVES;
  return transposed ? order->factors[trial][test][e][d] : order->factors[test][trial][d][e];
}

bool rayl_components_couple(const rayl_order_form *order, int test, int trial) {
  return factor_at(order, test, trial, largest_factor(order, test, trial), false) != 0;
}

// False if the form stays unsymmetric.
static bool balance(rayl_order_form *order) {
  const rayl_mesh_space *const space = order->space;
  for (int c = 0; c < space->component_count; c++) {
    order->balance[c] = 1;
    for (int other = c - 1; c >= space->velocities && other >= 0; other--) {
      const int k = largest_factor(order, c, other);
      if (rayl_components_couple(order, c, other))
        order->balance[c] = order->balance[other] * (factor_at(order, c, other, k, true) /
                                                     factor_at(order, c, other, k, false));
    }
  }
  for (int f = 0; f < space->component_count; f++)
    for (int g = 0; g < space->component_count; g++) {
      const double complex largest = factor_at(order, f, g, largest_factor(order, f, g), false);
      for (int k = 0; k < PAIRS; k++)
        if (rayl_size(order->balance[f] * factor_at(order, f, g, k, false) -
                      order->balance[g] * factor_at(order, f, g, k, true)) >
            1e-12 * rayl_size(order->balance[f] * largest))
          return false;
    }
  return true;
}

static bool is_real(const rayl_order_form *order) {
  const double complex *const factors = &order->factors[0][0][0][0];
  for (size_t i = 0; i < sizeof order->factors / sizeof *factors; i++)
    if (cimag(factors[i]) != 0) return false;
  const rayl_form *const form = order->form;
  for (int w = 0; form->walls && w < form->space->domain->wall_count; w++)
    if (form->walls[w].count > 0 && !form->space->plan.real) return false;
  return true;
}

static void arrange(rayl_arena *arena, rayl_order_form *order) {
  const rayl_mesh_space *const space = order->space;
  int *const local = RAYL_NEW(arena, int, space->per_element);
  int *const row = RAYL_NEW(arena, int, space->per_element);
  int *const component = RAYL_NEW(arena, int, space->per_element);
  for (int border = 0; border < 2; border++) {
    order->interior = order->size;
    for (int c = 0; c < space->component_count; c++) {
      if (!rayl_order_form_has(order, c)) continue;
      const rayl_numbering *const numbering = space->components[c].numbering;
      for (int k = 0; k < numbering->per_element; k++) {
        if ((numbering->nodes[k] < numbering->on_skeleton) != border) continue;
        local[order->size] = space->components[c].local + k, component[order->size] = c;
        row[space->components[c].local + k] = order->size++;
      }
    }
  }
  order->border = order->size - order->interior;
  order->local = local, order->row = row, order->component = component;
}

static const double *multiply_bases(rayl_arena *arena, const rayl_nodal_basis *tests,
                                    const rayl_nodal_basis *trials) {
  const int points = tests->trial->rows, rows = tests->degree + 1, columns = trials->degree + 1;
  double *const products = RAYL_NEW(arena, double, (4 * points * rows * columns)), *next = products;
  for (int kind = 0; kind < 4; kind++) {
    const double *const test = tests->trial[kind / 2].matrix, *const trial =
                                                                  trials->trial[kind % 2].matrix;
    for (int i = 0; i < points; i++)
      for (int c = 0; c < columns; c++)
        for (int a = 0; a < rows; a++) *next++ = trial[i * columns + c] * test[i * rows + a];
  }
  return products;
}

static void functional_at(const rayl_order_form *order, const rayl_mesh_wall *wall, int point,
                          rayl_quantity quantity, rayl_wall_functional *functional) {
  rayl_wall_functional_at(order->space, wall, point, order->m, quantity, functional);
  for (int i = 0; quantity == RAYL_V3 && i < functional->count; i++)
    functional->factor[i] *= rayl_swirl_phase(order->m);
}

// None if the term vanishes in this order.
static unsigned components_of(const rayl_order_form *order, const rayl_mesh_wall *wall,
                              const rayl_wall_term *term) {
  rayl_wall_functional test, trial;
  functional_at(order, wall, 0, term->test, &test);
  functional_at(order, wall, 0, term->trial, &trial);
  unsigned both = 0;
  for (int i = 0; trial.count && i < test.count; i++) both |= RAYL_BIT(test.component[i]);
  for (int i = 0; test.count && i < trial.count; i++) both |= RAYL_BIT(trial.component[i]);
  return both;
}

// subsystem[c] is the set that holds the component c. Those that meet `coupled` become one.
static void join(unsigned coupled, unsigned *subsystem) {
  unsigned all = coupled;
  for (int c = 0; c < RAYL_MAX_COMPONENTS; c++)
    if (coupled & RAYL_BIT(c)) all |= subsystem[c];
  for (int c = 0; c < RAYL_MAX_COMPONENTS; c++)
    if (all & RAYL_BIT(c)) subsystem[c] = all;
}

static void find_subsystems(const rayl_order_form *order, int velocities, unsigned *subsystem) {
  const rayl_form *const form = order->form;
  join(RAYL_BIT(velocities) - 1, subsystem);
  for (int f = 0; f < order->space->component_count; f++)
    for (int g = 0; g <= f; g++)
      if (g == f || rayl_components_couple(order, f, g)) join(RAYL_BIT(f) | RAYL_BIT(g), subsystem);
  for (int w = 0; form->walls && w < form->space->domain->wall_count; w++)
    for (int t = 0; t < form->walls[w].count; t++)
      join(components_of(order, rayl_mesh_wall_of(form->space->domain->walls[w]),
                         &form->walls[w].terms[t]),
           subsystem);
}

int rayl_order_forms_create(rayl_arena *arena, const rayl_form *form, int m,
                            const rayl_order_form *subsystems[RAYL_MAX_COMPONENTS]) {
  rayl_order_form whole = {.form = form, .space = rayl_mesh_space_of(form->space), .m = m};
  tabulate(&whole);
  if (!balance(&whole)) return 0;
  whole.lanes = is_real(&whole) ? 1 : 2;
  const rayl_nodal_basis *const *const bases = whole.space->domain->bases;
  for (int i = 0; i < 4; i++)
    whole.products[i / 2][i % 2] = multiply_bases(arena, bases[i / 2], bases[i % 2]);

  const int velocities = rayl_min(whole.space->velocities, m == 0 ? 2 : 3);
  unsigned subsystem[RAYL_MAX_COMPONENTS] = {0};
  find_subsystems(&whole, velocities, subsystem);
  int count = 0;
  for (int c = 0; c < whole.space->component_count; c++) {
    if (subsystem[c] & (RAYL_BIT(c) - 1)) continue;
    rayl_order_form *const order = RAYL_COPY(RAYL_NEW(arena, rayl_order_form, 1), &whole, 1);
    order->components = subsystem[c], order->velocities = c == 0 ? velocities : 0;
    arrange(arena, order);
    subsystems[count++] = order;
  }
  return count;
}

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
  for (int k = 0; k < PAIRS; k++) {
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
    if (!(components_of(order, wall, term) & order->components)) continue;
    for (int j = edge * n; j < (edge + 1) * n; j++) {
      double complex factor = 0;
      for (int i = j; i < base->points.count; i += wall->azimuth.points)
        factor += base->weight[i] * term->factor[i];
      rayl_wall_functional test, trial;
      functional_at(order, wall, j, term->test, &test);
      functional_at(order, wall, j, term->trial, &trial);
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
