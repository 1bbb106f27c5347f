// SPDX-License-Identifier: GPL-3.0-or-later
// GMRES, for operators that are already preconditioned.
#pragma once

#include "linalg/deflation.h"
#include "linalg/operator.h"

// It is up to date whenever the operator is applied.
typedef struct {
  double reduction; // of the residual; not finite if the operator broke down
  int iterations;
} rayl_gmres_outcome;

// Solves A x = b from x = 0 until the residual has fallen to `reduction` of |b|, it stalls, or the
// iterations are used up. Fails only if the operator does.
rayl_status rayl_gmres(const rayl_operator *a, const double complex *b, double complex *x,
                       double reduction, int most_iterations, rayl_gmres_outcome *outcome);

// The same for one of several solves with a complex operator, each of which teaches the next.
rayl_status rayl_gmres_deflated(const rayl_operator *a, rayl_deflation *deflation,
                                const double complex *b, double complex *x, double reduction,
                                int most_iterations, rayl_gmres_outcome *outcome);
