// SPDX-License-Identifier: GPL-3.0-or-later
// The sparse system that condensation leaves on the vertices and edges, and its factors.
#pragma once

#include "linalg/sparse.h"
#include "mesh/solver/condensation.h"

typedef struct {
  int count;
  const int *nodes; // of each equation

  // One of these is NULL.
  const rayl_multifrontal *symmetric;
  rayl_sparse_factors *pivoted;
} rayl_skeleton_system;

// The velocity is in the nodes' frames. What is fixed has no equation, nor has one vertex for each
// constant of the null space.
rayl_skeleton_system rayl_skeleton_factor(rayl_arena *arena, const rayl_order_form *form,
                                          const rayl_condensed *elements);

// Overwrites the right-hand side with the solution.
void rayl_skeleton_solve(const rayl_skeleton_system *system, double *vector);
