// SPDX-License-Identifier: GPL-3.0-or-later
// What `modes` found, and its files.
#pragma once

#include <math.h>

#include "case/problem.h"
#include "io/folder.h"
#include "io/json.h"
#include "io/result.h"

typedef struct {
  double complex omega;
  int azimuthal_order; // in a body of revolution
  rayl_harmonic_samples on_grid, at_probes;
  rayl_harmonic_measures measures;
  const struct rayl_expansion *pressure; // to evaluate it elsewhere
} rayl_mode;

typedef struct {
  double near;
  int count;
  rayl_mode *modes;   // nearest first
  rayl_result common; // the outcome, the resolution and the points, without any harmonic
} rayl_resonances;

// Infinite without losses.
static inline double rayl_quality(double complex omega) {
  return cimag(omega) == 0 ? INFINITY : -creal(omega) / (2 * cimag(omega));
}

// The fields "omega", "frequency" and "q".
json_t *rayl_resonance_json(double complex omega);

json_t *rayl_resonances_summary(rayl_arena *arena, const rayl_problem *problem,
                                const rayl_resonances *resonances);

// Writes the files of the fields, as rayl_store_run does.
rayl_status rayl_store_resonances(rayl_transaction *transaction, const rayl_problem *problem,
                                  const rayl_resonances *resonances, json_t *summary);
