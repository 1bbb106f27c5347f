// SPDX-License-Identifier: GPL-3.0-or-later
// Whether a problem is within the range of the effective models.
#pragma once

#include "models/amplitude.h"

// The lengths that the layer must be thin beside.
typedef struct {
  rayl_least_length gap, radius;
} rayl_wall_scales;

rayl_wall_scales rayl_wall_scales_of(const rayl_geometry *geometry);

// Warns, and returns false, if the layer is too thick for the effective models.
bool rayl_range_check_layer(const rayl_problem *problem, const rayl_wall_scales *scales,
                            rayl_warnings *warnings);

// Warns, and returns false, if the wave is too strong for the models that expand in its amplitude.
bool rayl_range_check_amplitude(const rayl_problem *problem, rayl_amplitude amplitude,
                                rayl_warnings *warnings);

// The estimate of the amplitude, where the layer is thin enough to make one.
rayl_amplitude rayl_range_estimate(const rayl_problem *problem, const rayl_geometry *geometry,
                                   const rayl_wall_scales *scales);

// Warns in the result if its model is such a one, and the wave too strong for it. `known` are
// the scales of its geometry, or NULL.
void rayl_range_check_result(const rayl_solution *solution, const rayl_wall_scales *known,
                             rayl_result *result);
