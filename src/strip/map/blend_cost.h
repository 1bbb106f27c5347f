// SPDX-License-Identifier: GPL-3.0-or-later
// What a map will cost the solver, judged from the geometry alone.
#pragma once

#include "strip/map/blend.h"

typedef struct {
  double modes, degree; // that resolve the metric and some plane waves
  double spread;        // of the metric about the part that the preconditioner inverts
  double work;          // in arbitrary units; infinite for a map that folds
} rayl_blend_cost;

rayl_blend_cost rayl_blend_estimate(const rayl_blend *blend);

// Looks on a fine grid for a Jacobian that is not safely positive, and says where.
bool rayl_blend_folds(const rayl_blend *blend, double complex *place);
