// SPDX-License-Identifier: GPL-3.0-or-later
// What the discretisations share of rayl_lossless_find: all but the eigenproblem on one domain.
#pragma once

#include "discretisation/solver.h"

typedef struct {
  const rayl_problem *problem;
  rayl_lossless *lossless; // whose `top` is set
  double tolerance;        // of the shapes; the frequencies have twice the digits
  double first_tolerance;  // what the first resolution is guessed for
  double least_error;      // of the frequencies
  double radius;           // the greatest; Fourier mode m has no wavenumber below m over it

  // Sets the space, the count, the frequencies and the orders of `lossless`.
  rayl_status (*solve)(rayl_arena *arena, const rayl_problem *problem, const rayl_domain *domain,
                       rayl_lossless *lossless);
} rayl_lossless_search;

// Solves on finer domains until the shapes meet the tolerance.
rayl_status rayl_lossless_refine(rayl_arena *arena, const rayl_geometry *geometry,
                                 rayl_lossless_search search);

// The space of the pressure alone.
const rayl_space *rayl_lossless_space(rayl_arena *arena, const rayl_domain *domain, bool real);

// Fails, with a clause, if that many numbers take more memory than the limit on unknowns allows.
rayl_status rayl_lossless_check_size(const rayl_problem *problem, double entries);
