// SPDX-License-Identifier: GPL-3.0-or-later
// The steady streaming of the effective models: Stokes flow at order 1, and at order 2 the
// Navier-Stokes equations with the wave's mass flux and Rayleigh's slip.
#pragma once

#include "models/effective/wave.h"

// Unless it is NULL, `pressure` receives the streaming's own pressure on the grid.
rayl_status rayl_streaming_solve(rayl_solution *solution, const rayl_wave *wave,
                                 const rayl_solution *guess, double complex *pressure);
