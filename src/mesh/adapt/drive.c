// SPDX-License-Identifier: GPL-3.0-or-later
// The volume is sampled a piece at a time, which stays in the cache however many angles it has.
#include "mesh/adapt/drive.h"

#include <float.h>
#include <stdlib.h>

#include "linalg/vector.h"
#include "mesh/geometry.h"
#include "mesh/wall/methods.h"

// Parts of the mean square. The wider type keeps the squares of tiny and huge drives in range.
typedef struct {
  long double *tails;    // [element], or NULL
  long double *by_order; // [|m|], or NULL
  long double total;
  int first; // the lowest degree of a tail
} findings;

rayl_status rayl_drive_grid_create(rayl_arena *arena, const rayl_drive *drive,
                                   const rayl_mesh_resolution *resolution, int samples, int angles,
                                   rayl_drive_grid *grid) {
  rayl_fine_mesh *const mesh = RAYL_NEW(arena, rayl_fine_mesh, 1);
  RAYL_TRY(rayl_mesh_cut(arena, drive->geometry, resolution, mesh));
  const int across = (int)sqrt((double)samples / mesh->element_count);
  const int degree = rayl_min(rayl_max(across, resolution->degree), RAYL_MESH_MOST_DEGREE);
  *grid = (rayl_drive_grid){mesh, resolution, (degree + 3) / 2 * 2, angles};
  return RAYL_OK;
}

// Sets f[angle][point] to the drive over `*peak`, which is 0 where the drive vanishes.
static rayl_status sample(rayl_arena *arena, const rayl_drive *d, const rayl_points *points,
                          rayl_vector_field *f, long double *peak) {
  *f = rayl_vector_field_create(arena, d->components, points->count);
  RAYL_TRY(
      rayl_problem_sample(d->problem, d->kernel, d->name, d->line, points, d->components, f->c));
  double largest = 0;
  for (int c = 0; c < d->components; c++) {
    const double *const parts = (const double *)f->c[c];
#pragma omp simd reduction(max : largest)
    for (int i = 0; i < 2 * points->count; i++)
      largest = fabs(parts[i]) > largest ? fabs(parts[i]) : largest;
  }
  *peak = largest < DBL_MIN ? 0 : largest;
  for (int c = 0; *peak > 0 && c < d->components; c++)
    rayl_vector_scale(points->count, 1 / largest, f->c[c]);
  return RAYL_OK;
}

// The sum of weight |a + twist b|^2.
static double weighted_square(int count, const double *weight, const double complex *a,
                              double twist, const double complex *b) {
  double sum = 0;
#pragma omp simd reduction(+ : sum)
  for (int j = 0; j < count; j++)
    sum += weight[j] * (rayl_square(creal(a[j]) - twist * cimag(b[j])) +
                        rayl_square(cimag(a[j]) + twist * creal(b[j])));
  return sum;
}

// Of a vector of order m, f_x + i f_y has the order m + 1, and f_x - i f_y the order m - 1.
static rayl_status add_orders(const rayl_drive *d, const rayl_azimuth *azimuth,
                              const double complex *z, const double *weight, double volume,
                              findings *found) {
  RAYL_SCRATCH(scratch);
  const int n = azimuth->points;
  const rayl_points points = rayl_points_around(&scratch, 1, n, z, azimuth->angles);
  rayl_vector_field f;
  long double peak;
  RAYL_TRY(sample(&scratch, d, &points, &f, &peak));
  double complex *const orders =
      RAYL_UNSET(&scratch, double complex, (d->components * points.count));
  for (int c = 0; c < d->components; c++)
    rayl_azimuth_analyze(azimuth, f.c[c], orders + c * points.count);
  for (int c = 0; c < d->components; c++) {
    const int turn = d->components == 3 && c < 2 ? 1 - 2 * c : 0;
    for (int row = 0; row < azimuth->angles; row++) {
      const double complex *const a = orders + (turn ? 0 : c * points.count) + row * n;
      const long double square = peak * peak * (turn ? volume / 2 : volume) *
                                 weighted_square(n, weight, a, turn, turn ? a + points.count : a);
      const int m = abs(rayl_azimuth_order(azimuth, row) - turn);
      found->by_order[rayl_min(m, azimuth->angles / 2)] += square, found->total += square;
    }
  }
  return RAYL_OK;
}

static rayl_status add_tail(const rayl_drive *d, const rayl_gauss_rule *rule, int angles,
                            const double complex *z, double volume, int element, findings *found) {
  RAYL_SCRATCH(scratch);
  const int n = rule->count;
  const rayl_points points = rayl_points_around(&scratch, 1, n * n, z, angles);
  rayl_vector_field f;
  long double peak;
  RAYL_TRY(sample(&scratch, d, &points, &f, &peak));
  double tail = 0, total = 0;
  for (int c = 0; c < d->components; c++)
    for (double complex *own = f.c[c]; own < f.c[c] + points.count; own += n * n) {
      rayl_tensor_apply(&rule->to_legendre, &rule->to_legendre, 2, (double *)own, (double *)own);
      for (int j = 0; j < n; j++)
        for (int i = 0; i < n; i++) {
          const double square = rayl_abs2(own[j * n + i]);
          total += square, tail += square * ((i >= found->first) + (j >= found->first));
        }
    }
  found->tails[element] += peak * peak * volume * tail;
  found->total += peak * peak * volume * total;
  return RAYL_OK;
}

// Returns the element's volume, up to a factor that all share.
static double place_points(const rayl_drive_grid *grid, const rayl_gauss_rule *rule, int element,
                           double complex *z) {
  const int n = rule->count;
  double volume = 0;
  for (int k = 0; k < n * n; k++) {
    const rayl_map_jet jet =
        rayl_element_at(grid->mesh, element, rule->points[k % n], rule->points[k / n]);
    z[k] = jet.z;
    volume += rule->weights[k % n] * rule->weights[k / n] * rayl_map_jacobian(jet) *
              (grid->angles > 1 ? creal(jet.z) : 1);
  }
  return volume;
}

static rayl_status look_inside(const rayl_drive *d, const rayl_drive_grid *grid, findings *found) {
  RAYL_SCRATCH(scratch);
  const int n = grid->points;
  const rayl_gauss_rule *const rule = rayl_gauss_rule_create(&scratch, n);
  const rayl_azimuth azimuth = rayl_azimuth_create(found->by_order ? grid->angles : 1, n);
  double complex *const z = RAYL_NEW(&scratch, double complex, (n * n));
  for (int e = 0; e < grid->mesh->element_count; e++) {
    const double volume = place_points(grid, rule, e, z);
    if (found->tails) RAYL_TRY(add_tail(d, rule, grid->angles, z, volume, e, found));
    for (int j = 0; found->by_order && j < n; j++)
      RAYL_TRY(add_orders(d, &azimuth, z + j * n, rule->weights, volume * rule->weights[j], found));
  }
  return RAYL_OK;
}

static rayl_status look_along(const rayl_drive *d, const rayl_wall *base, findings *found) {
  RAYL_SCRATCH(scratch);
  const rayl_mesh_wall *const wall = rayl_mesh_wall_of(base);
  const int count = base->points.count, n = wall->rule->count;
  rayl_vector_field f;
  long double peak;
  RAYL_TRY(sample(&scratch, d, &base->points, &f, &peak));
  if (d->components > 1) rayl_wall_to_frame(base, f);
  const rayl_wall_expansion expansion =
      rayl_wall_expand(&scratch, base, d->components, (const double complex *const *)f.c);
  for (int i = 0; i < d->components * count; i++) {
    const int edge = i / n % wall->edge_count, row = i % count / wall->azimuth.points;
    const long double square =
        peak * peak * base->weight[edge * n + n / 2] * rayl_abs2(expansion.coefficients[i]);
    if (found->tails && i % n >= found->first) found->tails[wall->edges[edge].element[0]] += square;
    if (found->by_order) found->by_order[abs(rayl_azimuth_order(&wall->azimuth, row))] += square;
    found->total += square;
  }
  return RAYL_OK;
}

static rayl_status look(const rayl_drive *d, const rayl_drive_grid *grid, findings *found) {
  if (d->boundary == RAYL_IN_VOLUME) return look_inside(d, grid, found);
  RAYL_SCRATCH(scratch);
  const rayl_wall *const *walls;
  const int count = rayl_mesh_walls_create(&scratch, d->geometry, grid, &walls);
  for (int w = 0; w < count; w++)
    if (walls[w]->boundary == d->boundary) RAYL_TRY(look_along(d, walls[w], found));
  return RAYL_OK;
}

static void share_out(int count, const long double *parts, long double total, double *shares) {
  for (int i = 0; i < count; i++) shares[i] = total > 0 ? (double)(parts[i] / total) : 0;
}

rayl_status rayl_drive_orders(const rayl_drive *drive, const rayl_drive_grid *grid,
                              double *shares) {
  RAYL_SCRATCH(scratch);
  const int count = grid->angles / 2 + 1;
  findings found = {.by_order = RAYL_NEW(&scratch, long double, count)};
  RAYL_TRY(look(drive, grid, &found));
  share_out(count, found.by_order, found.total, shares);
  return RAYL_OK;
}

rayl_status rayl_drive_tails(const rayl_drive *drive, const rayl_drive_grid *grid, int first,
                             double *shares) {
  RAYL_SCRATCH(scratch);
  const int count = grid->mesh->element_count;
  findings found = {.tails = RAYL_NEW(&scratch, long double, count), .first = first};
  RAYL_TRY(look(drive, grid, &found));
  share_out(count, found.tails, found.total, shares);
  return RAYL_OK;
}
