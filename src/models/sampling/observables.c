// SPDX-License-Identifier: GPL-3.0-or-later
#include "models/sampling/observables.h"

static const rayl_observable *observable_of(const rayl_equations *equations, int field) {
  return field == RAYL_PRESSURE ? &equations->pressure : &equations->temperature;
}

bool rayl_observable_is_known(const rayl_equations *equations, const rayl_solution *solution,
                              int field, int k) {
  const rayl_observable *const observable = observable_of(equations, field);
  bool known = false;
  for (int s = 0; s < RAYL_MAX_SCALARS; s++) {
    if (observable->linear[s] == 0) continue;
    if (!solution->harmonics[k].scalars[s]) return false;
    known = true;
  }
  return known;
}

// A model of second order has only the products of harmonic 1. Any others would be of an order that
// it lacks.
static void add_products(const rayl_products *products, const rayl_fluid *fluid,
                         const rayl_solution *solution, int count, const rayl_scalar_samples *from,
                         const rayl_scalar_samples *to) {
  RAYL_SCRATCH(scratch);
  const rayl_model model = solution->problem->settings.model;
  const int highest = solution->highest;
  if (model != RAYL_MODEL_HARMONIC_BALANCE && model != RAYL_MODEL_TIME_DOMAIN) {
    for (int k = 0; k <= rayl_min(highest, 2); k += 2)
      if (to[k].of[RAYL_P])
        rayl_products_add_second_order(products, fluid, k, count, from[1].of, to[k].of);
    return;
  }
  double complex *const **const in = RAYL_NEW(&scratch, double complex *const *, 2 * (highest + 1));
  double complex *const **const out = in + highest + 1;
  for (int k = 0; k <= highest; k++) in[k] = from[k].of, out[k] = to[k].of;
  rayl_products_add_harmonics(products, fluid, highest, count, in, out);
}

void rayl_observe_harmonics(const rayl_equations *equations, const rayl_solution *solution,
                            int count, const rayl_scalar_samples *from,
                            const rayl_harmonic_samples *to, int at) {
  RAYL_SCRATCH(scratch);
  rayl_scalar_samples *const out = RAYL_NEW(&scratch, rayl_scalar_samples, solution->highest + 1);
  for (int field = 0; field < RAYL_SCALAR_FIELDS; field++) {
    const rayl_observable *const observable = observable_of(equations, field);
    for (int k = 0; k <= solution->highest; k++) {
      double complex *const sum = out[k].of[RAYL_P] =
          to[k].scalars[field] ? to[k].scalars[field] + at : NULL;
      if (!sum) continue;
      RAYL_ZERO(sum, count);
      for (int s = 0; s < RAYL_MAX_SCALARS; s++)
        for (int j = 0; observable->linear[s] != 0 && j < count; j++)
          sum[j] += observable->linear[s] * from[k].of[RAYL_SCALAR(s)][j];
    }
    if (observable->products && out[0].of[RAYL_P])
      add_products(observable->products, equations->fluid, solution, count, from, out);
  }
}

double rayl_observe(const rayl_equations *equations, int field, const double *scalars) {
  const rayl_observable *const observable = observable_of(equations, field);
  const double *in[RAYL_INPUTS] = {0};
  double linear = 0, products = 0;
  for (int s = 0; s < equations->unknowns.scalar_count; s++) {
    in[RAYL_SCALAR(s)] = &scalars[s];
    linear += observable->linear[s] * scalars[s];
  }
  if (observable->products)
    observable->products->terms(equations->fluid, 1, in,
                                (double *const[RAYL_QUANTITIES]){[RAYL_P] = &products});
  return linear + products;
}
