// SPDX-License-Identifier: GPL-3.0-or-later
#include "mesh/basis/legendre.h"

#include <assert.h>

#include "base/numbers.h"

enum { NEWTON_STEPS = 8 };

void rayl_legendre_polynomials_at(int count, int points, const double *x, double *polynomials) {
  for (int j = 0; j < points && count > 0; j++) polynomials[j * count] = 1;
  double before = 0; // x P_n = next P_{n+1} + before P_{n-1}
  for (int n = 0; n + 1 < count; n++) {
    const double next = (n + 1) / sqrt((2.0 * n + 1) * (2 * n + 3)), inverse = 1 / next;
    double *p = polynomials + n;
    for (int j = 0; j < points; j++, p += count)
      p[1] = (x[j] * p[0] - before * p[n ? -1 : 0]) * inverse;
    before = next;
  }
}

typedef struct {
  double value, slope;
} jet;

// P_n inside the interval.
static jet legendre(int n, double x) {
  double before = 0, now = 1;
  for (int k = 0; k < n; k++) {
    const double next = ((2 * k + 1) * x * now - k * before) / (k + 1);
    before = now, now = next;
  }
  return (jet){now, n * (before - x * now) / (1 - x * x)};
}

// From values at `count` distinct nodes to their interpolant at `targets`.
static rayl_line_map interpolation(rayl_arena *arena, int count, const double *nodes,
                                   int target_count, const double *targets) {
  double *const matrix = RAYL_NEW(arena, double, (target_count * count));
  for (int i = 0; i < target_count; i++)
    for (int j = 0; j < count; j++) {
      double above = 1, below = 1;
      for (int k = 0; k < count; k++)
        if (k != j) above *= targets[i] - nodes[k], below *= nodes[j] - nodes[k];
      matrix[i * count + j] = above / below;
    }
  return rayl_line_map_create(arena, target_count, count, matrix);
}

// Each row adds up to zero, so that a constant has no derivative.
static double *differentiation(rayl_arena *arena, int count, const double *nodes) {
  double *const matrix = RAYL_NEW(arena, double, (count * count));
  assert(count > 0);
  double product[count];
  for (int i = 0; i < count; i++) {
    product[i] = 1;
    for (int k = 0; k < count; k++) product[i] *= k == i ? 1 : nodes[i] - nodes[k];
  }
  for (int i = 0; i < count; i++)
    for (int j = 0; j < count; j++) {
      if (j == i) continue;
      matrix[i * count + j] = product[i] / product[j] / (nodes[i] - nodes[j]);
      matrix[i * count + i] -= matrix[i * count + j];
    }
  return matrix;
}

const rayl_gauss_rule *rayl_gauss_rule_create(rayl_arena *arena, int count) {
  double *const points = RAYL_NEW(arena, double, count);
  double *const weights = RAYL_NEW(arena, double, count);
  double *const to_legendre = RAYL_NEW(arena, double, (count * count));
  for (int i = 0; i < count; i++) {
    double x = -cos(RAYL_PI * (i + 0.75) / (count + 0.5)), polynomials[count];
    for (int step = 0; step < NEWTON_STEPS; step++) {
      const jet p = legendre(count, x);
      x -= p.value / p.slope;
    }
    points[i] = x;
    weights[i] = 2 / ((1 - x * x) * rayl_square(legendre(count, x).slope));
    rayl_legendre_polynomials(count, x, polynomials);
    for (int n = 0; n < count; n++) to_legendre[n * count + i] = weights[i] * polynomials[n] / 2;
  }
  rayl_gauss_rule *const rule = RAYL_NEW(arena, rayl_gauss_rule, 1);
  *rule = (rayl_gauss_rule){
      .count = count,
      .points = points,
      .weights = weights,
      .to_legendre = rayl_line_map_create(arena, count, count, to_legendre),
      .derivative =
          rayl_line_map_create(arena, count, count, differentiation(arena, count, points)),
      .ends = interpolation(arena, count, points, 2, (const double[]){-1, 1}),
  };
  return rule;
}

// The ends, and the roots of P_n'. Legendre's equation gives P_n'' for Newton's method.
static double *lobatto_nodes(rayl_arena *arena, int n) {
  double *const nodes = RAYL_NEW(arena, double, n + 1);
  nodes[0] = -1, nodes[n] = 1;
  for (int i = 1; i < n; i++) {
    double x = -cos(RAYL_PI * (i + 0.25) / (n + 0.5));
    for (int step = 0; step < NEWTON_STEPS; step++) {
      const jet p = legendre(n, x);
      x -= p.slope * (1 - x * x) / (2 * x * p.slope - n * (n + 1) * p.value);
    }
    nodes[i] = x;
  }
  return nodes;
}

const rayl_nodal_basis *rayl_nodal_basis_create(rayl_arena *arena, int degree,
                                                const rayl_gauss_rule *rule) {
  const int count = degree + 1;
  rayl_nodal_basis *const basis = RAYL_NEW(arena, rayl_nodal_basis, 1);
  basis->degree = degree;
  basis->nodes = lobatto_nodes(arena, degree);
  basis->trial[0] = interpolation(arena, count, basis->nodes, rule->count, rule->points);
  double *const slopes = RAYL_NEW(arena, double, (rule->count * count));
  rayl_small_product(rule->count, count, count, basis->trial[0].matrix,
                     differentiation(arena, count, basis->nodes), false, slopes);
  basis->trial[1] = rayl_line_map_create(arena, rule->count, count, slopes);
  for (int d = 0; d < 2; d++) basis->test[d] = rayl_line_map_transpose(arena, &basis->trial[d]);
  basis->to_nodes = interpolation(arena, rule->count, rule->points, count, basis->nodes);
  double *const filter = RAYL_NEW(arena, double, (rule->count * rule->count));
  rayl_small_product(rule->count, count, rule->count, basis->trial[0].matrix,
                     basis->to_nodes.matrix, false, filter);
  basis->filter = rayl_line_map_create(arena, rule->count, rule->count, filter);
  return basis;
}
