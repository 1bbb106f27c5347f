// SPDX-License-Identifier: GPL-3.0-or-later
// Sparse LU factors, by UMFPACK, of a real or complex matrix with a symmetric pattern.
#pragma once

#include "linalg/multifrontal.h"

typedef struct rayl_sparse_factors rayl_sparse_factors;

// Eliminates in the system's own order wherever the diagonal is not too small. A singular matrix
// gives solutions that are not finite.
rayl_sparse_factors *rayl_sparse_factor(rayl_arena *arena, const rayl_element_system *system);

// Overwrites the right-hand side with the solution.
void rayl_sparse_solve(rayl_sparse_factors *factors, double *vector);
