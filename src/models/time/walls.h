// SPDX-License-Identifier: GPL-3.0-or-later
// What time stepping sets between periods: the values that displaced walls leave on the walls at
// rest, and the constant in the mean pressure. Both follow the harmonics found so far, so the
// periodic state obeys the conditions of harmonic balance. Applied at each instant instead, no slip
// on a displaced wall is a Robin condition whose sign makes it ill-posed for half of the period.
#pragma once

#include "models/time/period.h"

// Sets stepper->offset and the walls of w from `first`, the two parts of harmonic 1, and adds to
// stepper->steady. Only for walls that move.
rayl_status rayl_stepper_follow_walls(const rayl_stepper *stepper, const rayl_linear_wave *wave,
                                      const double complex *first, double complex *w);

// Raises the pressure of w by what the period's mean lacks of the cavity's mass.
void rayl_period_keep_mass(const rayl_period *period, const rayl_linear_wave *wave,
                           double complex *w);
