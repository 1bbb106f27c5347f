// SPDX-License-Identifier: GPL-3.0-or-later
#include "mesh/wall/series.h"

#include <cblas.h>

// The coefficients are [function][row of the order][edge][degree].
rayl_wall_expansion rayl_mesh_wall_expand(rayl_arena *arena, const rayl_wall *base, int functions,
                                          const double complex *const *values) {
  RAYL_SCRATCH(scratch);
  const rayl_mesh_wall *const wall = rayl_mesh_wall_of(base);
  const int count = base->points.count;
  double complex *const coefficients = RAYL_NEW(arena, double complex, (functions * count));
  double complex *const orders = RAYL_NEW(&scratch, double complex, count);
  for (int f = 0; f < functions; f++) {
    rayl_azimuth_analyze(&wall->azimuth, values[f], orders);
    rayl_along_xi(&wall->rule->to_legendre, 2, wall->azimuth.angles * wall->edge_count,
                  (const double *)orders, false, (double *)(coefficients + f * count));
  }
  return (rayl_wall_expansion){base, functions, coefficients};
}

// The feet that follow one another at the same place along the wall.
typedef struct {
  int first, size;
  int edge; // -1 once it is done
} ring;

typedef struct {
  const rayl_wall_expansion *expansion;
  const rayl_mesh_wall *wall;
  int modes, orders; // in the wall's frame a field has the 2 modes + 1 orders of its resolution
  int count;
  const rayl_foot *feet;
  double complex *values;

  double *angles;         // that the phases are for. Most rings have the same as the last
  double complex *phases; // [foot of the ring][order]
} evaluation;

static int find_rings(const evaluation *e, ring *rings) {
  const rayl_fine_mesh *const mesh = e->wall->layout.mesh;
  const int side = e->wall->side;
  int count = 0;
  for (int j = 0, edge = 0, end; j < e->count; j = end) {
    const rayl_foot *const foot = &e->feet[j];
    end = j + 1;
    if (isinf(foot->distance)) continue;
    while (end < e->count && !isinf(e->feet[end].distance) && e->feet[end].at[0] == foot->at[0])
      end++;
    const double *const last = e->wall->edges[edge].stretch.t;
    if (foot->at[0] < last[0] || foot->at[0] > last[1])
      edge = rayl_fine_mesh_edge_at(mesh, side, foot->at[0]) - mesh->first_edge[side];
    rings[count++] = (ring){j, end - j, edge};
  }
  return count;
}

// Writes sums[place][function][order], for places in the coordinate of one edge.
static void sum_along(const evaluation *e, int edge, int count, const double *places,
                      double complex *sums) {
  RAYL_SCRATCH(scratch);
  const rayl_azimuth *const azimuth = &e->wall->azimuth;
  const int n = e->wall->rule->count, width = e->expansion->functions * e->orders;
  double complex *const series = RAYL_UNSET(&scratch, double complex, (n * width));
  double *const polynomials = RAYL_UNSET(&scratch, double, (count * n));
  for (int i = 0; i < width; i++) {
    const double complex *const own = e->expansion->coefficients +
                                      i / e->orders * e->wall->base.points.count +
                                      rayl_azimuth_start(azimuth, i % e->orders - e->modes);
    for (int k = 0; k < n; k++) series[k * width + i] = own[edge * n + k];
  }
  rayl_legendre_polynomials_at(n, count, places, polynomials);
  rayl_small_product(count, n, 2 * width, polynomials, (const double *)series, false,
                     (double *)sums);
}

static void sum_around(const evaluation *e, ring r, const double complex *sums) {
  const int functions = e->expansion->functions, orders = e->orders;
  double complex *const values = e->values + r.first;
  if (orders == 1) {
    for (int f = 0; f < functions; f++)
      for (int i = 0; i < r.size; i++) values[f * e->count + i] = sums[f];
    return;
  }
  for (int i = 0; i < r.size; i++) {
    if (e->angles[i] == e->feet[r.first + i].at[1]) continue;
    e->angles[i] = e->feet[r.first + i].at[1];
    for (int m = -e->modes; m <= e->modes; m++)
      e->phases[i * orders + e->modes + m] = rayl_phase(m * e->angles[i]);
  }
  const double complex one = 1, zero = 0;
  cblas_zgemm(CblasRowMajor, CblasNoTrans, CblasTrans, functions, r.size, orders, &one, sums,
              orders, e->phases, orders, &zero, values, e->count);
}

void rayl_mesh_wall_evaluate(const rayl_wall_expansion *expansion, int count, const rayl_foot *feet,
                             double complex *values) {
  RAYL_SCRATCH(scratch);
  const rayl_mesh_wall *const wall = rayl_mesh_wall_of(expansion->wall);
  const int modes = wall->layout.resolution->modes, orders = 2 * modes + 1;
  const int width = expansion->functions * orders;
  const evaluation e = {expansion,
                        wall,
                        modes,
                        orders,
                        count,
                        feet,
                        values,
                        RAYL_UNSET(&scratch, double, count),
                        RAYL_UNSET(&scratch, double complex, (count * orders))};
  for (int j = 0; j < count; j++) e.angles[j] = NAN;
  ring *const rings = RAYL_UNSET(&scratch, ring, 2 * count), *const on_edge = rings + count;
  const int ring_count = find_rings(&e, rings);
  double *const places = RAYL_UNSET(&scratch, double, ring_count);
  double complex *const sums = RAYL_UNSET(&scratch, double complex, (ring_count * width));
  RAYL_ZERO(values, expansion->functions * count);
  for (int first = 0; first < ring_count; first++) {
    const int edge = rings[first].edge;
    if (edge < 0) continue;
    const double *const ends = wall->edges[edge].stretch.t;
    int size = 0;
    for (ring *r = rings + first; r < rings + ring_count; r++) {
      if (r->edge != edge) continue;
      places[size] = 2 * (feet[r->first].at[0] - ends[0]) / (ends[1] - ends[0]) - 1;
      on_edge[size++] = *r, r->edge = -1;
    }
    sum_along(&e, edge, size, places, sums);
    for (int i = 0; i < size; i++) sum_around(&e, on_edge[i], sums + i * width);
  }
}
