// SPDX-License-Identifier: GPL-3.0-or-later
#include "models/common/source.h"

#include <float.h>

#include "base/numbers.h"
#include "discretisation/resolution.h"
#include "linalg/peak.h"
#include "spectral/chebyshev.h"

rayl_status rayl_source_sample(rayl_arena *arena, const rayl_problem *problem,
                               const rayl_domain *domain, rayl_vector_field *f) {
  const rayl_case *const definition = problem->definition;
  *f = rayl_domain_vector(arena, domain);
  if (!definition->source) return RAYL_OK;
  RAYL_TRY(rayl_problem_sample(problem, definition->source, "the source", definition->lines.source,
                               &domain->points, domain->dimension, f->c));
  rayl_domain_to_local(domain, *f);
  return RAYL_OK;
}

rayl_status rayl_heat_sample(rayl_arena *arena, const rayl_problem *problem,
                             const rayl_domain *domain, double complex **heat) {
  const rayl_case *const definition = problem->definition;
  *heat = definition->heat ? rayl_domain_field(arena, domain) : NULL;
  if (!*heat) return RAYL_OK;
  return rayl_problem_sample(problem, definition->heat, "the heat", definition->lines.heat,
                             &domain->points, 1, heat);
}

enum { MOST_CURLS = 9 };

// The outputs of rayl_case.source_curls.
typedef struct {
  int count;
  int order[MOST_CURLS], axis[MOST_CURLS];
} layout;

static const layout PLANE = {RAYL_SOURCE_CURLS, {1, 2, 2, 3}, {2, 0, 1, 2}};
static const layout SOLID = {MOST_CURLS, {1, 1, 1, 2, 2, 2, 3, 3, 3}, {0, 1, 2, 0, 1, 2, 0, 1, 2}};

// The curls at point i, interpolated along the line through r = 0 from points that keep `radius`
// away from it.
static void interpolate_curls(const rayl_problem *problem, const rayl_points *points, int i,
                              double radius, double complex curls[MOST_CURLS]) {
  enum { NODES = 16 };
  double nodes[NODES], weights[NODES], x[NODES], y[NODES], z[NODES], r[NODES], theta[NODES];
  double complex values[MOST_CURLS][NODES] = {0}, *out[MOST_CURLS];
  rayl_chebyshev_points(NODES, nodes);
  const double half = radius / nodes[NODES / 2], target = points->r[i] / half;
  for (int n = 0; n < NODES; n++) {
    const double complex node = half * nodes[n] * rayl_phase(points->theta[i]);
    x[n] = creal(node), y[n] = cimag(node), r[n] = cabs(node), theta[n] = carg(node);
    z[n] = points->z ? points->z[i] : 0;
  }
  for (int c = 0; c < MOST_CURLS; c++) out[c] = values[c];
  problem->definition->source_curls(
      problem->values,
      &(rayl_points){.count = NODES, .x = x, .y = y, .z = z, .r = r, .theta = theta}, out);
  rayl_chebyshev_interpolation(NODES, 1, &target, weights);
  for (int c = 0; c < MOST_CURLS; c++) {
    curls[c] = 0;
    for (int n = 0; n < NODES; n++) curls[c] += weights[n] * values[c][n];
  }
}

// Written in r and theta, the n-th curl of a smooth source is a difference of terms like 1/r^n, and
// loses its digits near r = 0. An interpolated value replaces it where such rounding explains
// their difference, so a source that really is singular there stays so.
static void mend_near_origin(const rayl_problem *problem, const rayl_domain *domain,
                             const layout *outputs, double complex *const *fields) {
  const rayl_points *const points = &domain->points;
  const rayl_resolution_size size = rayl_resolution_measure(domain->geometry, domain->resolution);
  const double radius = 0.3 * domain->length / (size.degree * sqrt(size.elements) + 1);
  double rounding = 0;
  for (int c = 0; outputs->order[c] == 1; c++)
    rounding =
        fmax(rounding, 1e3 * DBL_EPSILON * domain->length * rayl_peak(points->count, fields[c]));
  for (int i = 0; i < points->count; i++) {
    if (points->r[i] >= radius) continue;
    double complex smooth[MOST_CURLS];
    interpolate_curls(problem, points, i, radius, smooth);
    for (int c = 0; c < outputs->count; c++)
      if (cabs(smooth[c] - fields[c][i]) <= rounding / pow(points->r[i], outputs->order[c]))
        fields[c][i] = smooth[c];
  }
}

rayl_status rayl_source_sample_curls(rayl_arena *arena, const rayl_problem *problem,
                                     const rayl_domain *domain, rayl_source_curls *curls) {
  rayl_field_kernel *const kernel = problem->definition->source_curls;
  *curls = (rayl_source_curls){0};
  if (!kernel) return RAYL_OK;
  const layout *const outputs = domain->dimension == 3 ? &SOLID : &PLANE;
  rayl_vector_field *const by_order[] = {NULL, &curls->curl, &curls->curl2, &curls->curl3};
  double complex *fields[MOST_CURLS] = {0};
  for (int c = 0; c < outputs->count; c++)
    by_order[outputs->order[c]]->c[outputs->axis[c]] = fields[c] = rayl_domain_field(arena, domain);
  RAYL_TRY(rayl_problem_sample(problem, kernel, "a derivative of the source",
                               problem->definition->lines.source, &domain->points, outputs->count,
                               fields));
  mend_near_origin(problem, domain, outputs, fields);
  for (int order = 1; order <= 3; order++)
    if (by_order[order]->c[0]) rayl_domain_to_local(domain, *by_order[order]);
  return RAYL_OK;
}
