// SPDX-License-Identifier: GPL-3.0-or-later
// A wave that leaves through a port or an open side. Integration by parts leaves minus the integral
// of a traction against the test function there: the stress, and the flux of each scalar. The
// condition is that it be the outgoing waves' own, each times its amplitude in the solution.
#pragma once

#include "discretisation/solver.h"
#include "equations/effective.h"

// Each has fields for all walls of the domain, in their frames. Most are empty.
typedef struct {
  rayl_fields *values, *traction;
  rayl_fields *dual; // the amplitude is the integral of this against the solution
} rayl_outgoing;

rayl_outgoing rayl_outgoing_create(rayl_arena *arena, const rayl_domain *domain);

// Sets point j of a wave on a wall, from all its quantities there in the wall's frame.
void rayl_outgoing_set(rayl_arena *arena, const rayl_form *form, const rayl_wall *wall, int j,
                       const double complex quantities[RAYL_QUANTITIES], const rayl_outgoing *wave);

// An effective model's wall terms go on beyond the boundary, so by parts they leave loads at its
// two rims. Adds those to point j, which is the part `along` of the way over the boundary's
// `length`. In a body of revolution each load is given times its rim's radius.
void rayl_outgoing_add_rims(rayl_arena *arena, const rayl_wall *wall, int j, double along,
                            double length, const double complex loads[2],
                            const rayl_outgoing *wave);

// Its velocity along n on a wall. In an effective model that includes the flow of the layers that
// end at the rim.
double complex *rayl_outgoing_velocity(rayl_arena *arena, const rayl_medium *medium,
                                       const rayl_outgoing *wave, const rayl_wall *wall);

// Adds factor times a wave's traction to `dual`, with the weights that make the form symmetric.
// Scattering is then reciprocal, whatever else reaches the boundary.
void rayl_dual_add(rayl_arena *arena, const rayl_form *form, double complex factor,
                   const rayl_fields *traction, rayl_fields *dual);

// The integral over the walls of the products of two sets of fields, without a conjugate.
double complex rayl_walls_product(const rayl_domain *domain, const rayl_fields *a,
                                  const rayl_fields *b);
