// SPDX-License-Identifier: GPL-3.0-or-later
// A Chebyshev element on [-1, 1] with its Galerkin basis.
//
// The basis is the two linear functions that are 1 at one end and, between them in the order of the
// unknowns, the differences of Legendre polynomials P_n - P_{n-2}, which vanish at both ends. Their
// derivatives are orthogonal, so a second-order operator stays well conditioned at any degree.
// Data live on Chebyshev points, and a load is the exact integral of their interpolant against the
// basis: the Chebyshev-Legendre Galerkin method.
#pragma once

#include <stdbool.h>

// Matrices are row-major. [0] is for values and [1] for derivatives.
typedef struct {
  int degree;
  int count; // of points: half as many again as the degree, so products are not aliased
  const double *points, *weights;
  const double *trial[2]; // [point][function]
  const double *test[2];  // [function][point]: the integral of the function times the data
  const double *fit;      // [function][point]: the best approximation of the data
  const double *ends;     // [end][point]: the value at -1 and at 1
} rayl_element;

// Made once a process and shared. An element at the centre of a disk meets coefficients like 1/r,
// which only the product with a basis function makes smooth. It takes twice as many points as its
// degree, and integrates that product instead.
const rayl_element *rayl_element_of_degree(int degree, bool at_centre);
