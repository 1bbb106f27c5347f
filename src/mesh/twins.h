// SPDX-License-Identifier: GPL-3.0-or-later
// Congruent elements share their matrices. The fluid is isotropic, so an element that is turned or
// mirrored has the same one, with its nodes in another order and its velocities turned.
#pragma once

#include <complex.h>
#include <stdbool.h>

#include "base/arena.h"

// The symmetries of a square: bits 0 and 1 reverse xi and eta, and bit 2 then exchanges them.
enum { RAYL_SQUARE_SYMMETRIES = 8 };

// Where a symmetry takes the point `index` of a grid [eta][xi] with n points along a side.
static inline int rayl_symmetry_apply(int symmetry, int n, int index) {
  const int i = symmetry & 1 ? n - 1 - index % n : index % n;
  const int j = symmetry & 2 ? n - 1 - index / n : index / n;
  return symmetry & 4 ? i * n + j : j * n + i;
}

// How an element comes from the first that is congruent with it, which may be itself.
typedef struct {
  int element;
  int symmetry;
  bool turned;       // otherwise the next is the identity
  double turn[2][2]; // takes that one's vectors to its own
} rayl_twin;

enum { RAYL_GEOMETRIC_FACTORS = 6 };

typedef struct {
  const double *inverse[2][2]; // the derivative of xi or eta along each axis of the section
  const double *weight;        // with the Jacobian, and with 2 pi r
  const double *over_r;        // zero in the plane
} rayl_geometric_factors;

// One element's, among factors[element][RAYL_GEOMETRIC_FACTORS][point].
static inline rayl_geometric_factors rayl_factors_of(const double *factors, int points,
                                                     int element) {
  const int n = points;
  const double *const f = factors + (size_t)element * RAYL_GEOMETRIC_FACTORS * (size_t)n;
  return (rayl_geometric_factors){{{f, f + n}, {f + 2 * n, f + 3 * n}}, f + 4 * n, f + 5 * n};
}

// For elements with n points along a side.
const rayl_twin *rayl_twins_find(rayl_arena *arena, int elements, int n, const double *factors);

// For each element, the first of which it is a mere translation, node for node.
const int *rayl_twins_translations(rayl_arena *arena, int elements, const rayl_twin *twins);
