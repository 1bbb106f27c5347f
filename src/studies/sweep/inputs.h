// SPDX-License-Identifier: GPL-3.0-or-later
// What a case's expressions make of the frequency. It is cheap to know at every row, so a fit that
// holds these values too can be checked where nothing was solved: a narrow notch in a drive, or a
// sharp resonance in a wall's impedance, cannot hide between two solves.
#pragma once

#include "discretisation/domain.h"

// Equal for problems whose walls and probes are in the same places.
unsigned long rayl_shape_digest(const rayl_problem *problem);

// The fluid, and each drive and each load at a few points of the domain: complex values, as pairs
// of doubles, with their scales. Returns the number of doubles; with NULL it only counts them.
int rayl_inputs_read(const rayl_problem *problem, const rayl_domain *domain, double *values,
                     double *scales);
