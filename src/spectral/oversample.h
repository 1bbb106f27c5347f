// SPDX-License-Identifier: GPL-3.0-or-later
// Fourier series at angles that lie on no grid, at a cost that does not grow with their modes.
#pragma once

#include "base/arena.h"
#include "spectral/fourier.h"

// The table for `functions` series, each given by its complex values at the angles of `fourier`.
double complex *rayl_oversample(rayl_arena *arena, const rayl_fourier *fourier, int functions,
                                const double complex *const *values);

// Writes the value of each function.
void rayl_oversampled_at(const rayl_fourier *fourier, int functions, const double complex *table,
                         double angle, double complex *values);
