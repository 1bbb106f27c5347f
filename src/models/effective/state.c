// SPDX-License-Identifier: GPL-3.0-or-later
#include "models/effective/state.h"

#include "models/common/motion.h"

rayl_state rayl_state_of(const rayl_equations *equations) {
  const double gamma = equations->fluid->gamma;
  rayl_state state;
  for (int s = 0; s < 2; s++)
    for (int t = 0; t < 2; t++) {
      const double p = -equations->enthalpy.quadratic[s][t];
      const double theta = -equations->kirchhoff.quadratic[s][t];
      const double entropy = equations->entropy.quadratic[s][t] + theta - p;
      const double condensation = equations->mass.quadratic[s][t] + gamma * p - (gamma - 1) * theta;
      state.p.of[s][t] = p;
      state.theta.of[s][t] = theta;
      state.entropy.of[s][t] = entropy;
      state.condensation.of[s][t] = condensation;
      state.isentropic.of[s][t] = condensation + (gamma - 1) * entropy;
    }
  return state;
}

void rayl_quadratic_add(rayl_quadratic form, double factor, int k, int count,
                        const double complex *const first[2], double complex *sum) {
  for (int s = 0; s < 2; s++)
    for (int t = 0; t < 2; t++) {
      const double half = factor * form.of[s][t] / 2;
      for (int i = 0; half != 0 && i < count; i++) {
        const double complex product = rayl_first_factor(k, first[s][i]) * first[t][i];
        sum[i] += half * (k == 0 ? creal(product) : product);
      }
    }
}

void rayl_quadratic_add_layer(rayl_quadratic form, double complex factor, rayl_profile *const a[2],
                              rayl_profile *const b[2], rayl_profile *sum) {
  for (int s = 0; s < 2; s++)
    for (int t = 0; t < 2; t++)
      if (form.of[s][t] != 0) rayl_profile_add_product(sum, factor * form.of[s][t] / 2, a[s], b[t]);
}
