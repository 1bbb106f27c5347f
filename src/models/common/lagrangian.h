// SPDX-License-Identifier: GPL-3.0-or-later
// The numerical error of the Lagrangian mean. It can be far larger than that of the velocities: the
// Stokes drift takes their derivative, and near a moving wall it all but cancels the mean flow.
#pragma once

#include "models/common/solution.h"

// Adds it to the solution's error indicator, if there is a mean flow.
void rayl_lagrangian_judge(rayl_solution *solution);

// The highest harmonic whose Stokes drift counts. That of harmonic 2 is of fourth order.
static inline int rayl_lagrangian_highest(const rayl_solution *solution) {
  return solution->problem->settings.model == RAYL_MODEL_SECOND_ORDER ? 1 : solution->highest;
}
