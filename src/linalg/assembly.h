// SPDX-License-Identifier: GPL-3.0-or-later
// The sparse matrix of a system of elements.
#pragma once

#include "linalg/multifrontal.h"

// By columns, with rising rows in each. Its rows and columns have been multiplied by `scales`,
// which gives each pivot a size of about 1.
typedef struct {
  int order, lanes;
  long *starts, *rows;
  double *entries;
  double *scales;
} rayl_sparse_matrix;

rayl_sparse_matrix rayl_sparse_assemble(rayl_arena *arena, const rayl_element_system *system);
