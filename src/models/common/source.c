// SPDX-License-Identifier: GPL-3.0-or-later
#include "models/common/source.h"

#include <float.h>

#include "base/numbers.h"
#include "discretisation/resolution.h"
#include "linalg/vector.h"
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

// The curls at z, interpolated along the line through the origin from points that keep `radius`
// away from it.
static void interpolate_curls(const rayl_problem *problem, double complex z, double radius,
                              double complex curls[RAYL_SOURCE_CURLS]) {
  enum { NODES = 16 };
  double nodes[NODES], weights[NODES], x[NODES], y[NODES], r[NODES], theta[NODES];
  double complex values[RAYL_SOURCE_CURLS][NODES];
  rayl_chebyshev_points(NODES, nodes);
  const double half = radius / nodes[NODES / 2], target = cabs(z) / half;
  for (int n = 0; n < NODES; n++) {
    const double complex node = half * nodes[n] * rayl_phase(carg(z));
    x[n] = creal(node), y[n] = cimag(node), r[n] = cabs(node), theta[n] = carg(node);
  }
  problem->definition->source_curls(
      problem->values, &(rayl_points){.count = NODES, .x = x, .y = y, .r = r, .theta = theta},
      (double complex *const[]){values[0], values[1], values[2], values[3]});
  rayl_chebyshev_interpolation(NODES, 1, &target, weights);
  for (int c = 0; c < RAYL_SOURCE_CURLS; c++) {
    curls[c] = 0;
    for (int n = 0; n < NODES; n++) curls[c] += weights[n] * values[c][n];
  }
}

// Written in r and theta, the n-th curl of a smooth source is a difference of terms like 1/r^n, and
// loses its digits near the origin. An interpolated value replaces it where such rounding explains
// their difference, so a source that really is singular there stays so.
static void mend_near_origin(const rayl_problem *problem, const rayl_domain *domain,
                             double complex *const *fields) {
  const int derivatives[RAYL_SOURCE_CURLS] = {
      [RAYL_CURL_F] = 1, [RAYL_CURL2_F_X] = 2, [RAYL_CURL2_F_Y] = 2, [RAYL_CURL3_F] = 3};
  const rayl_points *const points = &domain->points;
  const rayl_resolution_size size = rayl_resolution_measure(domain->geometry, domain->resolution);
  const double radius = 0.3 * domain->length / (size.degree * sqrt(size.elements) + 1);
  const double rounding =
      1e3 * DBL_EPSILON * domain->length * rayl_peak(points->count, fields[RAYL_CURL_F]);
  for (int i = 0; i < points->count; i++) {
    if (points->r[i] >= radius) continue;
    double complex smooth[RAYL_SOURCE_CURLS];
    interpolate_curls(problem, rayl_complex(points->x[i], points->y[i]), radius, smooth);
    for (int c = 0; c < RAYL_SOURCE_CURLS; c++)
      if (cabs(smooth[c] - fields[c][i]) <= rounding / pow(points->r[i], derivatives[c]))
        fields[c][i] = smooth[c];
  }
}

rayl_status rayl_source_sample_curls(rayl_arena *arena, const rayl_problem *problem,
                                     const rayl_domain *domain, rayl_source_curls *curls) {
  rayl_field_kernel *const kernel = problem->definition->source_curls;
  *curls = (rayl_source_curls){0};
  if (!kernel) return RAYL_OK;
  double complex *fields[RAYL_SOURCE_CURLS];
  for (int c = 0; c < RAYL_SOURCE_CURLS; c++) fields[c] = rayl_domain_field(arena, domain);
  RAYL_TRY(rayl_problem_sample(problem, kernel, "a derivative of the source",
                               problem->definition->lines.source, &domain->points,
                               RAYL_SOURCE_CURLS, fields));
  mend_near_origin(problem, domain, fields);
  *curls = (rayl_source_curls){.curl.c[2] = fields[RAYL_CURL_F],
                               .curl2 = {{fields[RAYL_CURL2_F_X], fields[RAYL_CURL2_F_Y]}},
                               .curl3.c[2] = fields[RAYL_CURL3_F]};
  rayl_domain_to_local(domain, curls->curl2);
  return RAYL_OK;
}
