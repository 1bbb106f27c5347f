// SPDX-License-Identifier: GPL-3.0-or-later
// What a model's fields are expected to hold, from which its first resolution follows.
#pragma once

#include "discretisation/resolution.h"

// With the layers for a resolved model, and without for an effective one.
rayl_demand rayl_demand_of(const rayl_problem *problem, const rayl_geometry *geometry);

// Adds the layers of the harmonics up to k, to be followed until they are `faded` of their size.
void rayl_demand_layers(const rayl_problem *problem, int k, double faded, rayl_demand *demand);

// Whether the model has harmonic 1 alone in this geometry. At a re-entrant corner the slip of an
// effective model is not integrable, so its harmonics 0 and 2 do not exist.
bool rayl_corner_bars_products(const rayl_problem *problem, const rayl_geometry *geometry);
