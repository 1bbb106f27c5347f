// SPDX-License-Identifier: GPL-3.0-or-later
// Flat entry points into the derived systems, for ctypes.
#include "base/numbers.h"
#include "equations/systems.h"

static rayl_arena arena;
static const rayl_equations *equations;

void probe_choose(rayl_system *system, const rayl_fluid *fluid, int dimension) {
  rayl_arena_release(&arena);
  equations = system(&arena, fluid, dimension);
}

// Adds the linear terms and the heat's load, as they stand on the left-hand side.
void probe_linear(int count, const double *const *u, const double *const *rate,
                  double *const *out) {
  for (int t = 0; t < equations->count; t++) {
    const rayl_linear_term term = equations->linear[t];
    for (int i = 0; i < count; i++)
      out[term.test][i] += term.factor * (term.time_derivatives ? rate : u)[term.trial][i];
  }
  for (int i = 0; i < count; i++) out[equations->heated][i] -= equations->heating * u[RAYL_HEAT][i];
}

static const rayl_observable *observable(int which) {
  const rayl_observable *const all[] = {&equations->pressure, &equations->temperature,
                                        &equations->mass};
  return all[which];
}

// `part` counts terms, linearised and quadratic. `which` is an observable, or -1 for the equations.
// Arrays outside the sets are withheld, so that a kernel which touches one crashes.
void probe_products(int which, int part, int count, const double **u, const double **du,
                    double **out) {
  const rayl_products *const products =
      which < 0 ? equations->products : observable(which)->products;
  if (!products) return;
  for (int q = 0; q < RAYL_QUANTITIES; q++) {
    if (!(products->reads & RAYL_BIT(q))) u[q] = du[q] = NULL;
    if (!(products->writes & RAYL_BIT(q))) out[q] = NULL;
  }
  if (!products->reads_heat) u[RAYL_HEAT] = NULL;
  du[RAYL_HEAT] = NULL;
  if (part == 1)
    products->linearised(equations->fluid, count, u, du, out);
  else
    (part == 0 ? products->terms : products->quadratic)(equations->fluid, count, u, out);
}

void probe_observable(int which, double *linear, double *quadratic) {
  RAYL_COPY(linear, observable(which)->linear, RAYL_MAX_SCALARS);
  memcpy(quadratic, observable(which)->quadratic, sizeof observable(which)->quadratic);
}

void probe_second_order(int k, int count, double complex *const *first,
                        double complex *const *out) {
  rayl_products_add_second_order(equations->products, equations->fluid, k, count, first, out);
}

void probe_harmonics(int highest, int count, double complex *const *const *u,
                     double complex *const *const *out) {
  rayl_products_add_harmonics(equations->products, equations->fluid, highest, count, u, out);
}
