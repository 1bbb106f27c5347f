// SPDX-License-Identifier: GPL-3.0-or-later
// Steady incompressible flow with a given velocity on the walls. The unknown m has no divergence,
// and the velocity is w = m - drift:
//   -nu laplace w + (w . grad) w + grad q = force.
#pragma once

#include "discretisation/domain.h"
#include "equations/equations.h"
#include "linalg/newton.h"

// Real values in the domain's frame. NULL is zero.
typedef struct {
  const rayl_equations *equations; // rayl_streaming_equations
  bool advected;                   // otherwise Stokes flow
  rayl_vector_field force, drift, drift_curl;
  rayl_vector_field *on_wall; // m on each wall, in its frame
  rayl_vector_field guess;    // for m
  double least_speed;         // errors count against this if the flow is slower
  double complex *pressure;   // receives q, up to a constant, unless NULL
} rayl_steady_data;

// Without a steady state at the full drive, w is the last one found on the way.
rayl_status rayl_steady_flow_solve(rayl_arena *arena, const rayl_problem *problem,
                                   const rayl_domain *domain, const rayl_steady_data *data,
                                   rayl_vector_field *w, rayl_newton_outcome *outcome);
