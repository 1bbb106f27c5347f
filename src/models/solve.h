// SPDX-License-Identifier: GPL-3.0-or-later
// Solves a problem with its model, at finer resolutions until the tolerance is met.
#pragma once

#include "models/common/solution.h"
#include "models/range.h"

// The resolution that a solve starts at. RAYL_UNRESOLVED if even that is too large.
rayl_status rayl_first_resolution(rayl_arena *arena, const rayl_problem *problem,
                                  const rayl_geometry *geometry,
                                  const rayl_resolution **resolution);

// One geometry and one first resolution for a range of frequencies. The solves that it is fine
// enough for are then values of one analytic function, without the steps that changes of mesh make.
typedef struct rayl_preset {
  const rayl_geometry *geometry;
  const rayl_warnings *warnings; // of the geometry
  rayl_wall_scales scales;
  const rayl_resolution *resolution;
} rayl_preset;

// For the frequencies between those of two problems of the same shape. `high` must outlive it.
rayl_status rayl_preset_create(rayl_arena *arena, const rayl_problem *low, const rayl_problem *high,
                               rayl_preset *preset);

// The Fourier modes that a problem would start with, if they are more than the preset's; else 0. A
// solve would not notice that its drive has such a mode.
int rayl_preset_lacks_modes(const rayl_preset *preset, const rayl_problem *problem);

// `guess` is the solution of a nearby problem, or NULL.
// On RAYL_UNRESOLVED the solution holds what exists, which may be nothing.
rayl_status rayl_solve(rayl_arena *arena, const rayl_problem *problem,
                       const rayl_geometry *geometry, const rayl_solution *guess,
                       rayl_solution *solution);
