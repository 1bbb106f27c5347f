// SPDX-License-Identifier: GPL-3.0-or-later
#include "models/time/walls.h"

#include "models/common/mass.h"
#include "models/resolved/moving_walls.h"
#include "models/time/parts.h"

static rayl_fields scalars_of(rayl_arena *arena, const rayl_space *space, const double complex *u) {
  return rayl_space_evaluate(arena, space, u, rayl_space_scalars(space));
}

// The mean needs no response of its own, because a step keeps the values of w on the walls.
rayl_status rayl_stepper_follow_walls(const rayl_stepper *stepper, const rayl_linear_wave *wave,
                                      const double complex *first, double complex *w) {
  RAYL_SCRATCH(scratch);
  const rayl_space *const space = wave->space;
  double complex *const u = rayl_space_vector(&scratch, space);
  double complex *const second = rayl_space_vector(&scratch, space);
  rayl_space_join(stepper->space, first, u);
  const rayl_space *const spaces[] = {stepper->space, space};
  double complex *const load = rayl_space_vector(&scratch, space);
  rayl_walls_offset(wave->equations, &wave->motion, 1, u, spaces, w, second);
  rayl_walls_sweep(wave->equations, &wave->motion, 1, u, wave->heat, spaces, stepper->steady, load);

  // The offset lets through half of the mass that the walls sweep. The products bring the rest.
  const rayl_fields scalars = scalars_of(&scratch, space, u);
  const double complex swept = rayl_motion_swept(
      &wave->motion, 2,
      rayl_linear_condensation(&scratch, wave->equations, space->domain->points.count, &scalars));
  const double complex mean =
      -(rayl_square(stepper->problem->setup.fluid.c) * wave->motion.swelling[2] + swept / 2) /
      space->domain->volume;
  double error;
  RAYL_TRY(rayl_flow_solve(&stepper->second, load, mean, stepper->accuracy / 100, second, &error));
  rayl_space_split(stepper->space, second, stepper->offset);
  return RAYL_OK;
}

void rayl_period_keep_mass(const rayl_period *period, const rayl_linear_wave *wave,
                           double complex *w) {
  RAYL_SCRATCH(scratch);
  const rayl_equations *const equations = wave->equations;
  if (!rayl_is_sealed(period->stepper.problem) ||
      !rayl_mass_is_displaced(period->stepper.problem, equations))
    return;
  const rayl_space *const space = period->stepper.space;
  const int highest = rayl_max((period->samples - 1) / 2, 1);
  double complex *const parts =
      RAYL_NEW(&scratch, double complex, (rayl_parts_count(highest) * space->size));
  double complex *const u = rayl_space_vector(&scratch, wave->space);
  rayl_fields *const scalars = RAYL_NEW(&scratch, rayl_fields, highest + 1);
  rayl_period_analyze(period, highest, parts);
  for (int k = 1; k <= highest; k++) {
    rayl_space_join(space, parts + rayl_parts_first(k) * space->size, u);
    scalars[k] = scalars_of(&scratch, wave->space, u);
  }
  const double complex lack =
      rayl_mean_condensation(equations, &wave->motion, 0, highest, scalars) -
      rayl_flow_condensation(equations, space, parts);
  rayl_space_add_constant(space, 0, lack / equations->mass.linear[0], w);
}
