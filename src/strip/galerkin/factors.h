// SPDX-License-Identifier: GPL-3.0-or-later
// Geometric factors: each quantity of the equations as a combination of the space's variables and
// their first derivatives in the strip's coordinates.
#pragma once

#include "discretisation/space.h"
#include "strip/domain.h"

// A velocity's variables come first, and then the scalars.
enum { RAYL_FLUX_ACROSS, RAYL_FLUX_AROUND, RAYL_FLUXES };
enum { RAYL_MAX_VARIABLES = RAYL_FLUXES + RAYL_MAX_SCALARS };

static inline int rayl_scalar_variable(const rayl_unknowns *unknowns, int scalar) {
  return (unknowns->has_velocity ? RAYL_FLUXES : 0) + scalar;
}

// A jet is a variable or one of its first derivatives: variable * RAYL_ORDERS + order.
enum { RAYL_ITSELF, RAYL_D_ACROSS, RAYL_D_AROUND, RAYL_ORDERS };
enum { RAYL_JETS = RAYL_MAX_VARIABLES * RAYL_ORDERS };

// Loops over a set of jets, or of quantities, with a signed index.
#define RAYL_EACH_BIT(bit, set)                                                                    \
  for (int rest_##bit = (int)(set), bit = 0;                                                       \
       rest_##bit && (bit = __builtin_ctz((unsigned)rest_##bit), true);                            \
       rest_##bit &= rest_##bit - 1)

// quantity = the sum over its jets of of[quantity][jet][point] times the jet.
typedef struct {
  double *of[RAYL_QUANTITIES][RAYL_JETS]; // most are NULL
  unsigned jets[RAYL_QUANTITIES];         // the set of those that are not
  unsigned quantities[RAYL_JETS];         // the same from the other side
} rayl_factors;

// At the points of the domain's metric.
void rayl_factors_of_domain(rayl_arena *arena, const rayl_strip_domain *domain,
                            const rayl_space_plan *plan, rayl_factors *factors);

// At a wall's points and in its frame: the values, and the scalars' gradients along it.
void rayl_factors_of_wall(rayl_arena *arena, const rayl_strip_domain *domain,
                          const rayl_strip_wall *wall, const rayl_space_plan *plan,
                          rayl_factors *factors);

// The jets that a set of quantities is made of.
static inline unsigned rayl_factors_jets(const rayl_factors *factors, unsigned quantities) {
  unsigned jets = 0;
  RAYL_EACH_BIT (q, quantities) jets |= factors->jets[q];
  return jets;
}

// The fluxes of a velocity in the local frame: the inverse of the Piola transform.
static inline rayl_vector rayl_fluxes(const rayl_metric *m, double length, rayl_vector v) {
  return (rayl_vector){m->speed * v.first / length,
                       (m->spacing * v.second - m->shear * v.first) / length};
}
