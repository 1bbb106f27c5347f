// SPDX-License-Identifier: GPL-3.0-or-later
// The directions in which a preconditioned operator is far from the identity, as at a resonance
// that the preconditioner misplaces. GMRES spends its first steps on finding them, so they are kept
// for the next right-hand side.
#pragma once

#include <complex.h>

#include "base/arena.h"

enum { RAYL_MOST_DEFLATED = 24 };

// A directions[i] = images[i], and the images are orthonormal. It starts with only the arena set.
typedef struct {
  rayl_arena *arena;
  int count;
  double complex *directions[RAYL_MOST_DEFLATED], *images[RAYL_MOST_DEFLATED];
} rayl_deflation;

// What GMRES has found: A directions = basis matrix. The first directions and the first vectors of
// the basis are those of the deflation, and the further directions are the basis's own.
typedef struct {
  int size, count;              // of a vector, and of the directions
  double complex *const *basis; // count + 1, orthonormal
  const double complex *matrix; // count columns of count + 1
} rayl_krylov_space;

// Replaces the deflation with the worst directions of the space.
void rayl_deflation_update(rayl_deflation *deflation, const rayl_krylov_space *space);
