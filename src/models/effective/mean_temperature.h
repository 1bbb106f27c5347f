// SPDX-License-Identifier: GPL-3.0-or-later
// The mean temperature outside the layers: the heat that the wave releases there, and that the
// layers leave at the walls, is conducted and carried by the streaming.
#pragma once

#include "models/effective/streaming.h"

// Gives Kirchhoff's temperature (state.h) for the mean enthalpy `enthalpy`, whose constant does not
// matter. It is NULL without an isothermal wall, as there is then no steady state.
rayl_status rayl_mean_temperature_solve(rayl_arena *arena, rayl_solution *solution,
                                        const rayl_wave *wave, const rayl_streaming *streaming,
                                        const double complex *enthalpy, double complex **kirchhoff);
