// SPDX-License-Identifier: GPL-3.0-or-later
#include "equations/systems.h"

const rayl_equations *rayl_equations_keep(rayl_arena *arena, const rayl_equations *equations) {
  rayl_equations *const kept = RAYL_NEW(arena, rayl_equations, 1);
  rayl_linear_term *const linear = RAYL_NEW(arena, rayl_linear_term, equations->count);
  rayl_fluid *const fluid = RAYL_NEW(arena, rayl_fluid, 1);
  RAYL_COPY(linear, equations->linear, equations->count);
  *fluid = *equations->fluid;
  *kept = *equations;
  kept->linear = linear;
  kept->fluid = fluid;
  return kept;
}

static rayl_system *system_of(const rayl_problem *problem) {
  if (problem->setup.fluid.gamma != 1)
    return problem->definition->heat ? rayl_heated_equations : rayl_thermal_equations;
  if (problem->setup.fluid.si) return rayl_barotropic_equations;
  return rayl_boundaries_move(problem) ? rayl_moving_paper_equations : rayl_paper_equations;
}

const rayl_equations *rayl_full_equations(rayl_arena *arena, const rayl_problem *problem,
                                          int dimension) {
  return system_of(problem)(arena, &problem->setup.fluid, dimension);
}
