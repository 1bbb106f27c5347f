// SPDX-License-Identifier: GPL-3.0-or-later
// In an insulated cavity the mean temperature rises for ever. Time stepping then takes the heat out
// again with a uniform sink, as harmonic balance does, and finds its strength period by period.
#pragma once

#include "models/time/stepper.h"

// Starts stepper->steady with the sinks, by scalar.
void rayl_sinks_apply(const rayl_stepper *stepper, const double sinks[RAYL_MAX_SCALARS]);

// After a period from `start` to w, whose mean was `mean`: adds to the sinks what they have missed,
// and takes each such scalar's mean out of w, keeping the mass.
void rayl_sinks_adjust(const rayl_stepper *stepper, const double complex *start,
                       const double complex *mean, double sinks[RAYL_MAX_SCALARS],
                       double complex *w);
