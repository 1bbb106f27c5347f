// SPDX-License-Identifier: GPL-3.0-or-later
// The lowest eigenpairs of the Laplacian with natural conditions, in every azimuthal order at once.
#pragma once

#include "mesh/space/space.h"

// Vector j of a real space holds the j-th eigenfunction of each order, whose square has the
// integral 1.
typedef struct {
  int count;
  double complex **vectors;
  double *squares; // [j][m]: the wavenumber squared, rising in j
} rayl_eigenpairs;

// Every pair up to `wavenumber` has converged, and there are more beyond. `expected` is a guess of
// their number.
rayl_status rayl_eigenpairs_find(rayl_arena *arena, const rayl_space *space, double wavenumber,
                                 int expected, rayl_eigenpairs *found);
