// SPDX-License-Identifier: GPL-3.0-or-later
// A set of modes with their shapes, as it passes from one domain and viscosity to the next.
#pragma once

#include "discretisation/resolution.h"
#include "studies/modes/choice.h"
#include "studies/modes/subspace.h"

// A field that the model lacks is NULL.
typedef struct {
  const rayl_expansion *v[3]; // Cartesian
  const rayl_expansion *scalars[RAYL_MAX_SCALARS];
} rayl_mode_shape;

rayl_mode_shape rayl_mode_shape_of(rayl_arena *arena, const rayl_space *space,
                                   const double complex *u);

typedef struct {
  const rayl_domain *domain;
  bool lossless; // these are the seeds
  int count, overdamped;
  rayl_mode_state *modes; // nearest first
  rayl_mode_shape *shapes;

  // Of the wanted modes.
  rayl_indicator *indicator;
  double iteration_error;
  int unknowns;
} rayl_damped;

// The chosen lossless shapes, with their frequencies estimated at `share` of sqrt(nu).
rayl_damped rayl_damped_seeds(rayl_arena *arena, const rayl_problem *problem,
                              const rayl_mode_choice *choice, double share);

typedef struct {
  int wanted;
  double tolerance;
  double spacing; // between neighbouring modes, roughly
} rayl_mode_goal;

// Replaces `damped` by the modes of `problem` on a domain, which live in `arena`.
rayl_status rayl_damped_advance(rayl_arena *arena, const rayl_problem *problem,
                                const rayl_domain *domain, rayl_mode_goal goal,
                                rayl_damped *damped);
