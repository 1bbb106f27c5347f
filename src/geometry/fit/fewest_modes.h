// SPDX-License-Identifier: GPL-3.0-or-later
// The shortest Fourier series, in any parametrisation, that passes through the points.
#pragma once

#include "geometry/fit/estimate.h"

// The points are centred and of unit size, and `chords` is their parameter along the polygon.
rayl_estimate rayl_fewest_modes(rayl_arena *arena, rayl_point_loop points, const double *chords);
