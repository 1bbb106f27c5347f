// SPDX-License-Identifier: GPL-3.0-or-later
#include "mesh/space/element.h"

bool rayl_element_gather(const rayl_mesh_space *space, int element, int m, const double complex *u,
                         double *nodal) {
  const int *const global = space->global + element * space->per_element;
  bool any = false;
  for (int c = 0; c < space->component_count; c++) {
    const rayl_component *const component = &space->components[c];
    for (int i = component->local; i < component->local + component->numbering->per_element; i++) {
      const double complex value = component->unit * u[rayl_mesh_index(space, global[i], m)];
      nodal[space->lanes * i] = creal(value);
      if (space->lanes == 2) nodal[2 * i + 1] = cimag(value);
      any |= value != 0;
    }
  }
  return any;
}

void rayl_element_scatter(const rayl_mesh_space *space, int element, int m, const double *nodal,
                          double complex *load) {
  const int *const global = space->global + element * space->per_element;
  for (int c = 0; c < space->component_count; c++) {
    const rayl_component *const component = &space->components[c];
    for (int i = component->local; i < component->local + component->numbering->per_element; i++)
      load[rayl_mesh_index(space, global[i], m)] +=
          component->unit *
          (space->lanes == 2 ? rayl_complex(nodal[2 * i], nodal[2 * i + 1]) : nodal[i]);
  }
}

// What a component needs at the points: its values, its derivatives in the section, or both.
typedef struct {
  bool values, slopes;
} needs;

static bool is_used(const rayl_part *part, int c, unsigned quantities) {
  return part->component == c && (quantities & RAYL_BIT(part->quantity));
}

static needs needs_of(const rayl_mesh_space *space, int c, unsigned quantities) {
  needs found = {0};
  for (const rayl_part *part = space->parts.list; part < space->parts.list + space->parts.count;
       part++) {
    if (!is_used(part, c, quantities)) continue;
    const bool slope = part->derivative == RAYL_D1 || part->derivative == RAYL_D2;
    found.slopes |= slope, found.values |= !slope;
  }
  return found;
}

// Adds a part of `from` to `to`. The adjoint is that of the order -m.
RAYL_INLINE void add_part(int lanes, int count, const rayl_part *part, int m, const double *over_r,
                          const double *restrict from, double *restrict to) {
  const double factor = part->factor;
  if (part->derivative < RAYL_OVER_R)
    for (int j = 0; j < lanes * count; j++) to[j] += factor * from[j];
  else if (part->derivative == RAYL_OVER_R)
    for (int j = 0; j < 2 * count; j++) to[j] += factor * over_r[j / 2] * from[j];
  else
    for (int j = 0; m != 0 && j < count; j++) {
      to[2 * j] += factor * m * over_r[j] * from[2 * j + 1];
      to[2 * j + 1] -= factor * m * over_r[j] * from[2 * j];
    }
}

// (first, second) = (a first + b second, c first + d second)
RAYL_INLINE void mix(int lanes, int count, const double *restrict a, const double *restrict b,
                     const double *restrict c, const double *restrict d, double *restrict first,
                     double *restrict second) {
  for (int j = 0; j < count; j++)
    for (int l = 0; l < lanes; l++) {
      const double x = first[lanes * j + l], y = second[lanes * j + l];
      first[lanes * j + l] = a[j] * x + b[j] * y;
      second[lanes * j + l] = c[j] * x + d[j] * y;
    }
}

RAYL_INLINE void weigh(int lanes, int count, const double *restrict weight,
                       double *restrict values) {
  for (int j = 0; j < count; j++)
    for (int l = 0; l < lanes; l++) values[lanes * j + l] *= weight[j];
}

static int slot_of(const rayl_part *part) {
  return part->derivative < RAYL_OVER_R ? (int)part->derivative : RAYL_VALUE;
}

RAYL_INLINE void evaluate(int lanes, const rayl_mesh_space *space, int element, int m,
                          unsigned quantities, const double *nodal, double *const *values) {
  const int n = space->domain->rule->count, count = n * n;
  const rayl_geometric_factors g = rayl_mesh_factors(space->domain, element);
  double jet[3][lanes * count], between[lanes * count];
  RAYL_EACH_QUANTITY (q, quantities) RAYL_ZERO(values[q], lanes * count);
  for (int c = 0; c < space->component_count; c++) {
    const needs need = needs_of(space, c, quantities);
    if (!need.values && !need.slopes) continue;
    const rayl_line_map *const trial = space->components[c].basis->trial;
    const double *const own = nodal + lanes * space->components[c].local;
    rayl_along_xi(&trial[0], lanes, trial->columns, own, false, between);
    if (need.values) rayl_along_eta(&trial[0], lanes, n, between, false, jet[RAYL_VALUE]);
    if (need.slopes) {
      rayl_along_eta(&trial[1], lanes, n, between, false, jet[RAYL_D2]);
      rayl_tensor_apply(&trial[1], &trial[0], lanes, own, jet[RAYL_D1]);
      mix(lanes, count, g.inverse[0][0], g.inverse[1][0], g.inverse[0][1], g.inverse[1][1],
          jet[RAYL_D1], jet[RAYL_D2]);
    }
    for (const rayl_part *part = space->parts.list; part < space->parts.list + space->parts.count;
         part++)
      if (is_used(part, c, quantities))
        add_part(lanes, count, part, m, g.over_r, jet[slot_of(part)], values[part->quantity]);
  }
}

RAYL_INLINE void integrate(int lanes, const rayl_mesh_space *space, int element, int m,
                           unsigned quantities, double *const *values, double *nodal) {
  const int n = space->domain->rule->count, count = n * n;
  const rayl_geometric_factors g = rayl_mesh_factors(space->domain, element);
  double jet[3][lanes * count], between[lanes * count];
  RAYL_ZERO(nodal, lanes * space->per_element);
  for (int c = 0; c < space->component_count; c++) {
    const needs need = needs_of(space, c, quantities);
    if (!need.values && !need.slopes) continue;
    memset(jet, 0, sizeof jet);
    for (const rayl_part *part = space->parts.list; part < space->parts.list + space->parts.count;
         part++)
      if (is_used(part, c, quantities))
        add_part(lanes, count, part, -m, g.over_r, values[part->quantity], jet[slot_of(part)]);
    for (int d = !need.values; d < (need.slopes ? 3 : 1); d++)
      weigh(lanes, count, g.weight, jet[d]);

    const rayl_line_map *const test = space->components[c].basis->test;
    double *const own = nodal + lanes * space->components[c].local;
    if (need.slopes) {
      mix(lanes, count, g.inverse[0][0], g.inverse[0][1], g.inverse[1][0], g.inverse[1][1],
          jet[RAYL_D1], jet[RAYL_D2]);
      rayl_along_eta(&test[0], lanes, n, jet[RAYL_D1], false, between);
      rayl_along_xi(&test[1], lanes, test->rows, between, false, own);
      rayl_along_eta(&test[1], lanes, n, jet[RAYL_D2], false, between);
    }
    if (need.values) rayl_along_eta(&test[0], lanes, n, jet[RAYL_VALUE], need.slopes, between);
    rayl_along_xi(&test[0], lanes, test->rows, between, true, own);
  }
}

RAYL_WIDE void rayl_element_evaluate(const rayl_mesh_space *space, int element, int m,
                                     unsigned quantities, const double *nodal,
                                     double *const *values) {
  if (space->lanes == 1)
    evaluate(1, space, element, m, quantities, nodal, values);
  else
    evaluate(2, space, element, m, quantities, nodal, values);
}

RAYL_WIDE void rayl_element_integrate(const rayl_mesh_space *space, int element, int m,
                                      unsigned quantities, double *const *values, double *nodal) {
  if (space->lanes == 1)
    integrate(1, space, element, m, quantities, values, nodal);
  else
    integrate(2, space, element, m, quantities, values, nodal);
}
