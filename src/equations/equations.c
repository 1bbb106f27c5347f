// SPDX-License-Identifier: GPL-3.0-or-later
#include "equations/equations.h"

rayl_term *rayl_equations_terms(rayl_arena *arena, const rayl_equations *equations,
                                double complex rate, double stiffness) {
  rayl_term *const terms = RAYL_NEW(arena, rayl_term, equations->count);
  for (int i = 0; i < equations->count; i++) {
    const rayl_linear_term *const term = &equations->linear[i];
    terms[i] = (rayl_term){term->test, term->trial,
                           term->factor * (term->time_derivatives ? rate : stiffness)};
  }
  return terms;
}

const unsigned *rayl_equations_dirichlet(rayl_arena *arena, const rayl_equations *equations,
                                         const rayl_case *definition) {
  unsigned *const masks = RAYL_NEW(arena, unsigned, definition->wall_count);
  for (int i = 0; i < definition->wall_count; i++) {
    const rayl_case_wall *const wall = &definition->walls[i];
    masks[i] = equations->dirichlet[wall->kind] & ~(wall->adiabatic ? RAYL_BIT(RAYL_THETA) : 0);
  }
  return masks;
}
