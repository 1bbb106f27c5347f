// SPDX-License-Identifier: GPL-3.0-or-later
#include "mesh/solver/order_form.h"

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

bool rayl_components_couple(const rayl_order_form *order, int test, int trial) {
  return !rayl_are_zero(2 * RAYL_DERIVATIVE_PAIRS, (const double *)order->factors[test][trial]);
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
    const double *const test = tests->trial[kind / 2].matrix;
    const double *const trial = trials->trial[kind % 2].matrix;
    for (int i = 0; i < points; i++)
      for (int c = 0; c < columns; c++)
        for (int a = 0; a < rows; a++) *next++ = trial[i * columns + c] * test[i * rows + a];
  }
  return products;
}

void rayl_order_functional_at(const rayl_order_form *order, const rayl_mesh_wall *wall, int point,
                              rayl_quantity quantity, rayl_wall_functional *functional) {
  rayl_wall_functional_at(order->space, wall, point, order->m, quantity, functional);
  for (int i = 0; quantity == RAYL_V3 && i < functional->count; i++)
    functional->factor[i] *= rayl_swirl_phase(order->m);
}

unsigned rayl_wall_term_components(const rayl_order_form *order, const rayl_mesh_wall *wall,
                                   const rayl_wall_term *term) {
  rayl_wall_functional test, trial;
  rayl_order_functional_at(order, wall, 0, term->test, &test);
  rayl_order_functional_at(order, wall, 0, term->trial, &trial);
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
      join(rayl_wall_term_components(order, rayl_mesh_wall_of(form->space->domain->walls[w]),
                                     &form->walls[w].terms[t]),
           subsystem);
}

int rayl_order_forms_create(rayl_arena *arena, const rayl_form *form, int m,
                            const rayl_order_form *subsystems[RAYL_MAX_COMPONENTS]) {
  rayl_order_form whole = {.form = form, .space = rayl_mesh_space_of(form->space), .m = m};
  tabulate(&whole);
  for (int c = 0; c < whole.space->velocities; c++) whole.balance[c] = 1;
  if (!rayl_form_balance(form, whole.balance + whole.space->velocities)) return 0;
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
