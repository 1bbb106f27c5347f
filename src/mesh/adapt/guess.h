// SPDX-License-Identifier: GPL-3.0-or-later
// The first resolution, from what the fields are expected to hold.
#pragma once

#include "mesh/resolution.h"

__typeof__(rayl_resolution_guess) rayl_mesh_guess;
__typeof__(rayl_resolution_retune) rayl_mesh_retune;

// Adds the demand's layers, and grades the corners in which they meet.
void rayl_mesh_guess_layers(const rayl_geometry *geometry, const rayl_demand *demand,
                            rayl_mesh_draft draft);
