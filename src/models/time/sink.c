// SPDX-License-Identifier: GPL-3.0-or-later
#include "models/time/sink.h"

#include "linalg/vector.h"

void rayl_sinks_apply(const rayl_stepper *stepper, const double sinks[RAYL_MAX_SCALARS]) {
  RAYL_SCRATCH(scratch);
  const rayl_space *const space = stepper->space;
  RAYL_ZERO(stepper->steady, space->size);
  RAYL_EACH_QUANTITY (s, rayl_insulated_scalars(space))
    rayl_vector_add(space->size, -sinks[s], rayl_uniform_load(&scratch, space, (int)s),
                    stepper->steady);
}

// The mean rate at which each equation has gained from `start` to w, as a load.
static double complex *gain_of(rayl_arena *arena, const rayl_stepper *stepper,
                               const double complex *start, const double complex *w) {
  const rayl_space *const space = stepper->space;
  const double frequency = stepper->problem->omega / (2 * RAYL_PI);
  const rayl_form mass = {.space = space,
                          .count = stepper->equations->count,
                          .terms = rayl_equations_terms(arena, stepper->equations, frequency, 0)};
  double complex *const change = rayl_space_vector(arena, space);
  double complex *const gain = rayl_space_vector(arena, space);
  for (int i = 0; i < space->size; i++) change[i] = w[i] - start[i];
  rayl_form_apply(&mass, change, gain);
  return gain;
}

void rayl_sinks_adjust(const rayl_stepper *stepper, const double complex *start,
                       const double complex *mean, double sinks[RAYL_MAX_SCALARS],
                       double complex *w) {
  RAYL_SCRATCH(scratch);
  const rayl_space *const space = stepper->space;
  const double *const density = stepper->equations->mass.linear;
  if (!rayl_insulated_scalars(space)) return;
  const double complex *const gain = gain_of(&scratch, stepper, start, w);
  const rayl_fields means = rayl_space_evaluate(&scratch, space, mean, rayl_space_scalars(space));
  RAYL_EACH_QUANTITY (s, rayl_insulated_scalars(space)) {
    sinks[s] += creal(rayl_space_total(space, (int)s, gain)) / space->domain->volume;
    const double excess = creal(rayl_domain_mean(space->domain, means.of[RAYL_SCALAR(s)]));
    rayl_space_add_constant(space, (int)s, -excess, w);
    rayl_space_add_constant(space, 0, excess * density[s] / density[0], w);
  }
}
