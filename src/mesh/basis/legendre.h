// SPDX-License-Identifier: GPL-3.0-or-later
// Polynomials on [-1, 1]. Fields are held at Gauss points, and degrees of freedom at Lobatto nodes.
#pragma once

#include "mesh/basis/tensor.h"

// The Legendre polynomials of degree n < count at each x, as [point][n], and scaled to a mean
// square of 1.
void rayl_legendre_polynomials_at(int count, int points, const double *x, double *polynomials);

static inline void rayl_legendre_polynomials(int count, double x, double *polynomials) {
  rayl_legendre_polynomials_at(count, 1, &x, polynomials);
}

// Gauss-Legendre quadrature, and calculus on the polynomial through its points.
typedef struct {
  int count;
  const double *points, *weights; // rising
  rayl_line_map to_legendre;      // the coefficients of rayl_legendre_polynomials
  rayl_line_map derivative;
  rayl_line_map ends; // the values at -1 and 1
} rayl_gauss_rule;

const rayl_gauss_rule *rayl_gauss_rule_create(rayl_arena *arena, int count);

// The Lagrange polynomials of the Gauss-Lobatto nodes, at the points of a rule.
typedef struct {
  int degree;
  const double *nodes;
  rayl_line_map trial[2]; // from the nodes to the values at the points, and to the derivatives
  rayl_line_map test[2];  // their transposes
  rayl_line_map to_nodes; // interpolates from the points
  rayl_line_map filter;   // the same, and back to the points
} rayl_nodal_basis;

const rayl_nodal_basis *rayl_nodal_basis_create(rayl_arena *arena, int degree,
                                                const rayl_gauss_rule *rule);
