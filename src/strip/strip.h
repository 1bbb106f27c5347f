// SPDX-License-Identifier: GPL-3.0-or-later
// The discretisation of a smooth domain with at most one hole, as the map of a periodic strip:
// Chebyshev elements across, Fourier modes around.
#pragma once

#include "discretisation/geometry.h"

// Walls that bound no smooth domain are RAYL_INPUT.
rayl_status rayl_strip_geometry_create(rayl_arena *arena, const rayl_problem *problem,
                                       rayl_warnings *warnings, const rayl_geometry **geometry);
