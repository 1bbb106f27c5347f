// SPDX-License-Identifier: GPL-3.0-or-later
// Follows lossless modes to the damped ones, and refines until those meet the tolerance.
#pragma once

#include "studies/modes/choice.h"
#include "studies/modes/damped.h"

// On RAYL_UNRESOLVED `damped` holds the modes of the last resolution, or none.
rayl_status rayl_modes_follow(rayl_arena *arena, const rayl_problem *problem,
                              const rayl_mode_choice *choice, int wanted, rayl_damped *damped);

// Its last stage: improves `start` on finer and finer domains, from that resolution on.
rayl_status rayl_modes_refine(rayl_arena *arena, const rayl_problem *problem,
                              const rayl_resolution *resolution, rayl_mode_goal goal,
                              const rayl_damped *start, rayl_damped *damped);

// An admitted first guess for modes between two frequencies, up to a Fourier mode or azimuthal
// order.
rayl_status rayl_modes_resolution(rayl_arena *arena, const rayl_problem *problem,
                                  const rayl_geometry *geometry, double lowest, double highest,
                                  int order, const rayl_resolution *at_least,
                                  const rayl_resolution **resolution);

// The highest azimuthal order that a wavenumber allows in a body of revolution, and otherwise 0.
int rayl_modes_highest_order(const rayl_geometry *geometry, double wavenumber);
