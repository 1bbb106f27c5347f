// SPDX-License-Identifier: GPL-3.0-or-later
// The impedance that the fluid outside presents to the plane wave at the end of a round pipe.
#pragma once

#include "case/case.h"

// The formulas hold to about 2 % up to this k times the radius.
#define RAYL_RADIATION_RANGE 3.0

// Over rho c, for e^{-i omega t}.
double complex rayl_radiation_impedance(rayl_pipe_end end, double complex k_radius);
