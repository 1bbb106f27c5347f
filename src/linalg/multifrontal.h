// SPDX-License-Identifier: GPL-3.0-or-later
// Static condensation carried through to the end: the symmetric matrices of elements are merged up
// a tree, and unknowns are eliminated as soon as all their elements have been merged. It never
// assembles the whole matrix, and takes half the work and a third of the memory of sparse LU.
#pragma once

#include <stdbool.h>

#include "linalg/front_tree.h"

typedef struct {
  rayl_element_graph graph;
  int lanes;
  const bool *multiplier; // [equation]: its own diagonal says nothing of its size

  // Writes an element's whole matrix. Several threads call it at once.
  void (*element)(const void *context, int element, double *matrix);
  const void *context;
  const int *kind; // [element]: the first with the same matrix, row for row, or -1
} rayl_element_system;

typedef struct rayl_multifrontal rayl_multifrontal;

// NULL if the matrix needs pivoting, as when a part of the domain resonates without loss.
const rayl_multifrontal *rayl_multifrontal_factor(rayl_arena *arena,
                                                  const rayl_element_system *system);

// Overwrites the right-hand side with the solution.
void rayl_multifrontal_solve(const rayl_multifrontal *factors, double *vector);
