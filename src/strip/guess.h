// SPDX-License-Identifier: GPL-3.0-or-later
// The first resolution to try, from the drives, the wavelength and the layers. The error indicator
// corrects it.
#pragma once

#include "discretisation/resolution.h"
#include "strip/domain.h"

__typeof__(rayl_resolution_guess) rayl_strip_guess;

// Adds an element for the demand's layers on each wall.
void rayl_strip_guess_layers(const rayl_map *map, const rayl_demand *demand,
                             rayl_strip_resolution *resolution);
