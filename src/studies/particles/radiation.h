// SPDX-License-Identifier: GPL-3.0-or-later
// The velocity at which Gor'kov's radiation force pushes a sphere through the fluid.
#pragma once

#include "models/common/solution.h"

typedef struct {
  const rayl_expansion *drift[3]; // Cartesian
  double rms_speed;               // over the domain
} rayl_radiation;

rayl_status rayl_radiation_create(rayl_arena *arena, const rayl_solution *solution,
                                  rayl_radiation *radiation);
