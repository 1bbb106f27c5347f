// SPDX-License-Identifier: GPL-3.0-or-later
#include "models/common/mass.h"

#include "base/numbers.h"
#include "linalg/vector.h"

double complex *rayl_linear_condensation(rayl_arena *arena, const rayl_equations *equations,
                                         int count, const rayl_fields *fields) {
  double complex *const sum = RAYL_NEW(arena, double complex, count);
  for (int s = 0; s < equations->unknowns.scalar_count; s++)
    rayl_vector_add(count, equations->mass.linear[s], fields->of[RAYL_SCALAR(s)], sum);
  return sum;
}

static bool has_quadratic_part(const rayl_equations *equations) {
  bool any = false;
  for (int s = 0; s < equations->unknowns.scalar_count; s++)
    for (int t = 0; t < equations->unknowns.scalar_count; t++)
      any |= equations->mass.quadratic[s][t] != 0;
  return any;
}

bool rayl_mass_is_displaced(const rayl_problem *problem, const rayl_equations *equations) {
  return has_quadratic_part(equations) || rayl_boundaries_move(problem);
}

// Harmonic k = 0 or 2 of the quadratic part of the condensation, without terms of higher order.
static double complex quadratic_mean(const rayl_equations *equations, const rayl_domain *domain,
                                     int k, int highest, const rayl_fields *harmonics) {
  RAYL_SCRATCH(scratch);
  const int scalars = equations->unknowns.scalar_count;
  double complex *const sum = rayl_domain_field(&scratch, domain);
  for (int n = 1; n <= (k == 0 ? highest : 1); n++)
    for (int s = 0; s < scalars; s++)
      for (int t = 0; t < scalars; t++) {
        const double complex *const a = harmonics[n].of[RAYL_SCALAR(s)];
        const double complex *const b = harmonics[n].of[RAYL_SCALAR(t)];
        for (int i = 0; i < domain->points.count; i++)
          sum[i] += equations->mass.quadratic[s][t] / 2 * rayl_first_factor(k, a[i]) * b[i];
      }
  return rayl_domain_mean(domain, sum);
}

bool rayl_is_insulated(const rayl_problem *problem, const rayl_equations *equations) {
  RAYL_SCRATCH(scratch);
  const rayl_case *const definition = problem->definition;
  const unsigned *const dirichlet = rayl_equations_dirichlet(&scratch, equations, definition);
  bool insulated = equations->unknowns.scalar_count > 1;
  for (int b = 0; b < definition->wall_count; b++)
    insulated &= !(definition->walls[b].name && (dirichlet[b] & RAYL_BIT(RAYL_THETA)));
  return insulated;
}

double complex rayl_mean_condensation(const rayl_equations *equations, const rayl_motion *motion,
                                      int k, int highest, const rayl_fields *harmonics) {
  RAYL_SCRATCH(scratch);
  const rayl_domain *const domain = motion->domain;
  if (k > 2) return 0;
  double complex mean =
      -rayl_square(motion->problem->setup.fluid.c) * motion->swelling[k] / domain->volume;
  if (k == 1) return mean;
  if (rayl_boundaries_move(motion->problem)) {
    const double complex *const first =
        rayl_linear_condensation(&scratch, equations, domain->points.count, &harmonics[1]);
    mean -= rayl_motion_swept(motion, k, first) / domain->volume;
    // It is over the displaced cavity that an insulated fluid has no mean temperature.
    if (k == 0 && rayl_is_insulated(motion->problem, equations))
      mean += equations->mass.linear[1] *
              rayl_motion_swept(motion, 0, harmonics[1].of[RAYL_THETA]) / domain->volume;
  }
  if (has_quadratic_part(equations))
    mean -= quadratic_mean(equations, domain, k, highest, harmonics);
  return k == 0 ? creal(mean) : mean;
}
