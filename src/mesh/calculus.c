// SPDX-License-Identifier: GPL-3.0-or-later
// Rotations, gradients and traces of fields, from the polynomial through each element's points.
#include "mesh/expansion.h"
#include "mesh/wall/wall.h"

// Between (x, y, z) and (r, z, -theta). With its last two axes exchanged, the turn is a reflection,
// and so its own inverse.
static void turn(const rayl_domain *base, bool to_local, rayl_vector_field field) {
  if (base->dimension == 2 || !field.c[0]) return;
  const rayl_azimuth *const azimuth = &rayl_mesh_domain_of(base)->azimuth;
  double complex *const around = field.c[to_local ? 1 : 2];
  double complex *const axial = field.c[to_local ? 2 : 1];
#pragma omp parallel for
  for (int first = 0; first < base->points.count; first += azimuth->points) {
    const double c = cos(base->points.theta[first]), s = sin(base->points.theta[first]);
    for (int i = first; i < first + azimuth->points; i++) {
      const double complex a = field.c[0][i], b = around[i];
      field.c[0][i] = c * a + s * b, around[i] = axial[i], axial[i] = s * a - c * b;
    }
  }
}

static void to_local(const rayl_domain *base, rayl_vector_field field) { turn(base, true, field); }

static void to_cartesian(const rayl_domain *base, rayl_vector_field field) {
  turn(base, false, field);
}

static rayl_vector_field gradient(rayl_arena *arena, const rayl_domain *base,
                                  const double complex *field) {
  const rayl_mesh_domain *const domain = rayl_mesh_domain_of(base);
  const rayl_line_map *const derivative = &domain->rule->derivative;
  const int n = domain->rule->count, count = n * n;
  rayl_vector_field slope = {0};
  const bool revolved = base->dimension == 3;
  for (int c = 0; c < (revolved ? 3 : 2); c++)
    slope.c[c] = RAYL_UNSET(arena, double complex, base->points.count);
#pragma omp parallel for schedule(dynamic, 8)
  for (int e = 0; e < base->blocks; e++) {
    const rayl_geometric_factors g = rayl_mesh_factors(domain, e);
    const int start = e * base->block_size;
    for (int first = start; first < start + base->block_size; first += count) {
      double complex d[2][count];
      rayl_along_xi(derivative, 2, n, (const double *)(field + first), false, (double *)d[0]);
      rayl_along_eta(derivative, 2, n, (const double *)(field + first), false, (double *)d[1]);
      for (int c = 0; c < 2; c++)
        for (int j = 0; j < count; j++)
          slope.c[c][first + j] = g.inverse[0][c][j] * d[0][j] + g.inverse[1][c][j] * d[1][j];
    }
    if (!revolved) continue;
    RAYL_COPY(slope.c[2] + start, field + start, base->block_size);
    rayl_azimuth_differentiate(&domain->azimuth, slope.c[2] + start);
    for (int first = start; first < start + base->block_size; first += count)
      for (int j = 0; j < count; j++) slope.c[2][first + j] *= -g.over_r[j];
  }
  return slope;
}

static double complex *trace(rayl_arena *arena, const rayl_domain *base, const rayl_wall *any,
                             const double complex *field) {
  const rayl_mesh_domain *const domain = rayl_mesh_domain_of(base);
  const rayl_mesh_wall *const wall = rayl_mesh_wall_of(any);
  const int n = domain->rule->count;
  double complex *const values = RAYL_NEW(arena, double complex, any->points.count);
  for (int a = 0, i = 0; a < domain->azimuth.angles; a++)
    for (const rayl_mesh_edge *edge = wall->edges; edge < wall->edges + wall->edge_count; edge++) {
      const double complex *const own = field + edge->element[0] * base->block_size + a * n * n;
      const int local = edge->local[0], end = local == 1 || local == 2;
      double complex ends[2 * n]; // [eta][end] or [end][xi]
      (local % 2 ? rayl_along_xi : rayl_along_eta)(&domain->rule->ends, 2, n, (const double *)own,
                                                   false, (double *)ends);
      for (int j = 0; j < n; j++) {
        const int along = local < 2 ? j : n - 1 - j;
        values[i++] = ends[local % 2 ? 2 * along + end : end * n + along];
      }
    }
  return values;
}

static rayl_vector_field trace_vector(rayl_arena *arena, const rayl_domain *base,
                                      const rayl_wall *any, rayl_vector_field field) {
  const rayl_mesh_wall *const wall = rayl_mesh_wall_of(any);
  rayl_vector_field v = {0};
  for (int c = 0; c < 3 && field.c[c]; c++) v.c[c] = trace(arena, base, any, field.c[c]);
  for (int j = 0; v.c[1] && j < any->points.count; j++) {
    const double complex normal = wall->normal[j % wall->azimuth.points];
    const double complex first = v.c[0][j], second = v.c[1][j];
    v.c[0][j] = creal(normal) * first + cimag(normal) * second;
    v.c[1][j] = creal(normal) * second - cimag(normal) * first;
  }
  return v;
}

const rayl_domain_methods rayl_mesh_domain_methods = {
    .create = rayl_mesh_domain_create,
    .to_local = to_local,
    .to_cartesian = to_cartesian,
    .gradient = gradient,
    .trace = trace,
    .trace_vector = trace_vector,
    .expand = rayl_mesh_expand,
    .transfer = rayl_mesh_transfer,
};
