// SPDX-License-Identifier: GPL-3.0-or-later
// A periodic smoothing spline in arc length, as a Fourier series.
#pragma once

#include "geometry/fit/estimate.h"

// The points are centred and of unit size, and `chords` is their parameter along the polygon.
rayl_estimate rayl_smoothing_spline(rayl_arena *arena, rayl_point_loop points,
                                    const double *chords);
