// SPDX-License-Identifier: GPL-3.0-or-later
#include "models/common/null_space.h"

#include <math.h>

bool rayl_is_compact(const rayl_problem *problem, const rayl_domain *domain) {
  const double across = domain->length * problem->omega / problem->setup.fluid.c;
  return across < 0.01 && across * domain->slenderness < 1;
}

double rayl_pressure_unit(const rayl_problem *problem, const rayl_domain *domain) {
  const rayl_fluid *const fluid = &problem->setup.fluid;
  if (!rayl_is_compact(problem, domain)) return fluid->c;
  return fmin(fluid->c, problem->omega * domain->length + 10 * fluid->nu / domain->length);
}

double complex *rayl_uniform_load(rayl_arena *arena, const rayl_space *space, int scalar) {
  RAYL_SCRATCH(scratch);
  double complex *const load = rayl_space_vector(arena, space);
  rayl_fields one = {0};
  one.of[RAYL_SCALAR(scalar)] = rayl_domain_constant(&scratch, space->domain, 1);
  rayl_space_load(space, &one, load);
  return load;
}

unsigned rayl_insulated_scalars(const rayl_space *space) {
  const rayl_domain *const domain = space->domain;
  unsigned held = 0, insulated = 0;
  for (int w = 0; w < domain->wall_count; w++)
    held |= space->plan.dirichlet[domain->walls[w]->boundary];
  for (int s = 1; s < space->plan.unknowns->scalar_count; s++)
    if (!(held & RAYL_BIT(RAYL_SCALAR(s)))) insulated |= RAYL_BIT(s);
  return insulated;
}
