// SPDX-License-Identifier: GPL-3.0-or-later
#include "mesh/expansion.h"

static const double SAME_LINE = 1e-13;
static const double CANCELLED = 1e-14;
enum { ALL_ORDERS = -1 };
enum { LONGEST_RUN = 32 }; // of points that are evaluated together

static void expand_element(const rayl_mesh_domain *domain, const double complex *values,
                           double complex *coefficients, bool *holds) {
  const rayl_azimuth *const azimuth = &domain->azimuth;
  const rayl_line_map *const to_legendre = &domain->rule->to_legendre;
  rayl_azimuth_analyze(azimuth, values, coefficients);
  rayl_azimuth_clear_noise(azimuth, 1, &coefficients);
  for (int row = 0; row < azimuth->angles; row++, coefficients += azimuth->points) {
    bool any = false;
    for (int j = 0; j < azimuth->points && !any; j++) any = coefficients[j] != 0;
    if (any)
      rayl_tensor_apply(to_legendre, to_legendre, 2, (double *)coefficients,
                        (double *)coefficients);
    holds[row] |= any;
  }
}

const rayl_expansion *rayl_mesh_expand(rayl_arena *arena, const rayl_domain *base,
                                       const double complex *field) {
  const rayl_mesh_domain *const domain = rayl_mesh_domain_of(base);
  double complex *const coefficients = RAYL_UNSET(arena, double complex, base->points.count);
  const int angles = domain->azimuth.angles;
  bool *const holds = RAYL_NEW(arena, bool, angles);
#pragma omp parallel for schedule(dynamic, 8) reduction(|| : holds[:angles])
  for (int first = 0; first < base->points.count; first += base->block_size)
    expand_element(domain, field + first, coefficients + first, holds);
  rayl_mesh_expansion *const expansion = RAYL_NEW(arena, rayl_mesh_expansion, 1);
  *expansion = (rayl_mesh_expansion){{base}, coefficients, holds, NULL};
  if (domain->kept) // a sweep asks for each of its fields several times
    expansion->values =
        RAYL_COPY(RAYL_UNSET(arena, double complex, base->points.count), field, base->points.count);
  return &expansion->base;
}

rayl_mesh_sampler rayl_mesh_sampler_create(rayl_arena *arena, const rayl_mesh_domain *domain,
                                           int count, int angles) {
  rayl_mesh_sampler sampler = {
      .domain = domain,
      .count = count,
      .angles = angles,
      .elements = RAYL_NEW(arena, int, count),
      .polynomials = RAYL_NEW(arena, double, (2 * count * domain->rule->count)),
      .phases = RAYL_NEW(arena, double complex, (angles * domain->azimuth.angles))};
  rayl_mesh_sampler_turn(&sampler, 0);
  return sampler;
}

static rayl_line_map map_from_legendre(rayl_arena *arena, const rayl_mesh_domain *domain, int n,
                                       const double *line) {
  const int terms = domain->rule->count;
  double *const matrix = RAYL_NEW(arena, double, (n * terms));
  rayl_legendre_polynomials_at(terms, n, line, matrix);
  return rayl_line_map_create(arena, n, terms, matrix);
}

rayl_mesh_sampler rayl_mesh_sampler_for_grids(rayl_arena *arena, const rayl_mesh_domain *domain,
                                              int n, const double *line, int angles) {
  rayl_mesh_sampler sampler = rayl_mesh_sampler_create(arena, domain, n * n, angles);
  sampler.line = line;
  sampler.from_legendre = map_from_legendre(arena, domain, n, line);
  return sampler;
}

static bool are_the_same(const rayl_cell *a, const rayl_cell *b) {
  return a->patch == b->patch && a->at[0] == b->at[0] && a->at[1] == b->at[1] &&
         a->at[2] == b->at[2] && a->at[3] == b->at[3];
}

bool rayl_mesh_find_grid(const rayl_fine_mesh *own, const rayl_fine_mesh *mesh, int element, int n,
                         const double *line, rayl_element_point *points) {
  const rayl_element_point centre = {element, 0, 0};
  const int found = rayl_fine_mesh_find(own, rayl_fine_mesh_to_patch(mesh, centre)).element;
  points[0].element = found;
  if (are_the_same(&own->elements[found].cell, &mesh->elements[element].cell)) return false;
  for (int j = 0; j < n * n; j++) {
    const rayl_element_point at = {element, line[j % n], line[j / n]};
    points[j] = rayl_fine_mesh_find_near(own, rayl_fine_mesh_to_patch(mesh, at), found);
  }
  return true;
}

void rayl_mesh_sampler_cover(rayl_mesh_sampler *sampler, const rayl_fine_mesh *mesh, int element) {
  rayl_element_point points[sampler->count];
  RAYL_ZERO(points, sampler->count);
  if (rayl_mesh_find_grid(&sampler->domain->mesh, mesh, element, sampler->from_legendre.rows,
                          sampler->line, points))
    rayl_mesh_sampler_place(sampler, points);
  else
    sampler->elements[0] = points[0].element, sampler->covers_element = true;
}

void rayl_mesh_sampler_turn(rayl_mesh_sampler *sampler, double theta) {
  const rayl_azimuth *const azimuth = &sampler->domain->azimuth;
  for (int a = 0; a < sampler->angles; a++)
    for (int row = 0; row < azimuth->angles; row++)
      sampler->phases[a * azimuth->angles + row] =
          rayl_azimuth_phase(azimuth, row, theta + 2 * RAYL_PI * a / sampler->angles);
}

// Whether each line of the grid, with this stride from one to the next, lies on one of the element.
static bool follows_lines(const rayl_mesh_sampler *sampler, const double *coordinate, int stride) {
  const int n = sampler->from_legendre.rows, along = stride == 1 ? n : 1;
  for (int line = 0; line < n; line++)
    for (int k = 0, j = line * stride; k < n; k++, j += along)
      if (sampler->elements[j] != sampler->elements[0] ||
          fabs(coordinate[j] - coordinate[line * stride]) > SAME_LINE)
        return false;
  return n > 0;
}

void rayl_mesh_sampler_place(rayl_mesh_sampler *sampler, const rayl_element_point *points) {
  const int count = sampler->count;
  double coordinates[2 * count];
  for (int j = 0; j < count; j++) {
    sampler->elements[j] = points[j].element;
    coordinates[j] = points[j].xi, coordinates[count + j] = points[j].eta;
  }
  sampler->covers_element = false, sampler->line_stride = 0;
  for (int i = 0; i < 4 && !sampler->line_stride; i++) {
    const int stride = i % 2 ? sampler->from_legendre.rows : 1;
    if (follows_lines(sampler, coordinates + i / 2 * count, stride))
      sampler->line_stride = stride, sampler->fixed = i / 2;
  }
  rayl_legendre_polynomials_at(sampler->domain->rule->count, 2 * count, coordinates,
                               sampler->polynomials);
}

// A rule has an even number of points.
static inline double complex sum_series(int n, const double *polynomials,
                                        const double complex *terms) {
  rayl_quad sum = {0};
  for (const double *p = polynomials; p < polynomials + n; p += 2, terms += 2)
    sum += *(const rayl_quad *)terms * (rayl_quad){p[0], p[0], p[1], p[1]};
  return rayl_complex(sum[0] + sum[2], sum[1] + sum[3]);
}

// The sums over eta of a run of points in one element are one product of matrices.
RAYL_FUSED static void evaluate_run(const rayl_mesh_sampler *sampler, const double *coefficients,
                                    int first, int count, double complex *values) {
  const int n = sampler->domain->rule->count;
  const double *const xi = sampler->polynomials + first * n, *const eta = xi + sampler->count * n;
  double complex lines[count][n];
  rayl_small_product(count, n, 2 * n, eta, coefficients, false, (double *)lines);
  for (int j = 0; j < count; j++) values[j] = sum_series(n, xi + j * n, lines[j]);
}

// The points of a line share the sums over their fixed coordinate.
RAYL_FUSED static void evaluate_lines(const rayl_mesh_sampler *sampler, const double *coefficients,
                                      double complex *values) {
  const int n = sampler->domain->rule->count, lines = sampler->from_legendre.rows;
  const int stride = sampler->line_stride, along = stride == 1 ? lines : 1;
  const double *const fixed = sampler->polynomials + sampler->fixed * sampler->count * n;
  const double *const running = sampler->polynomials + !sampler->fixed * sampler->count * n;
  double polynomials[lines][n];
  double complex turned[n][n], sums[lines][n];
  for (int line = 0; line < lines; line++)
    RAYL_COPY(polynomials[line], fixed + line * stride * n, n);
  for (int i = 0; sampler->fixed == 0 && i < n; i++)
    for (int k = 0; k < n; k++) turned[k][i] = ((const double complex *)coefficients)[i * n + k];
  rayl_small_product(lines, n, 2 * n, *polynomials,
                     sampler->fixed == 0 ? (const double *)turned : coefficients, false,
                     (double *)sums);
  for (int line = 0; line < lines; line++)
    for (int k = 0, j = line * stride; k < lines; k++, j += along)
      values[j] = sum_series(n, running + j * n, sums[line]);
}

// The coefficients of an element at the angle 0. False if its orders cancel there, as they do for
// v_y of a flow without swirl.
RAYL_WIDE static bool add_orders(const rayl_mesh_expansion *expansion, int element, double *sum) {
  const rayl_azimuth *const azimuth = &rayl_mesh_domain_of(expansion->base.domain)->azimuth;
  const int count = 2 * azimuth->points;
  const double *own = (const double *)expansion->coefficients + element * azimuth->angles * count;
  double parts = 0, left = 0;
  RAYL_ZERO(sum, count);
  for (int row = 0; row < azimuth->angles; row++, own += count) {
    if (!expansion->holds[row]) continue;
#pragma omp simd reduction(+ : parts)
    for (int i = 0; i < count; i++) sum[i] += own[i], parts += fabs(own[i]);
  }
#pragma omp simd reduction(+ : left)
  for (int i = 0; i < count; i++) left += fabs(sum[i]);
  return !(left < CANCELLED * parts);
}

// The values of one azimuthal order at the points of the section, or of all at the angle 0.
static void evaluate_order(const rayl_mesh_sampler *sampler, const rayl_mesh_expansion *expansion,
                           int row, double complex *values) {
  const int n = sampler->domain->rule->count, rows = sampler->domain->azimuth.angles;
  const int *const elements = sampler->elements;
  const bool one_element = sampler->covers_element || sampler->line_stride;
  double sum[2 * n * n];
  for (int j = 0, run; j < sampler->count; j += run) {
    run = one_element ? sampler->count : 1;
    while (run < LONGEST_RUN && j + run < sampler->count && elements[j + run] == elements[j]) run++;
    const double *const coefficients =
        row == ALL_ORDERS
            ? sum
            : (const double *)(expansion->coefficients + (elements[j] * rows + row) * n * n);
    if (row == ALL_ORDERS && !add_orders(expansion, elements[j], sum))
      RAYL_ZERO(values + j, run);
    else if (sampler->covers_element)
      rayl_tensor_apply(&sampler->from_legendre, &sampler->from_legendre, 2, coefficients,
                        (double *)values);
    else if (sampler->line_stride)
      evaluate_lines(sampler, coefficients, values);
    else
      evaluate_run(sampler, coefficients, j, run, values + j);
  }
}

void rayl_mesh_sampler_evaluate(const rayl_mesh_sampler *sampler, const rayl_expansion *any,
                                double complex *values) {
  const rayl_mesh_expansion *const expansion = rayl_mesh_expansion_of(any);
  const int rows = sampler->domain->azimuth.angles;
  int held = 0;
  for (int row = 0; row < rows; row++) held += expansion->holds[row];
  if (held > 1 && sampler->line && sampler->angles == 1) {
    evaluate_order(sampler, expansion, ALL_ORDERS, values);
    return;
  }
  double complex order[sampler->count];
  RAYL_ZERO(values, sampler->angles * sampler->count);
  for (int row = 0; row < rows; row++) {
    if (!expansion->holds[row]) continue;
    evaluate_order(sampler, expansion, row, order);
    for (int a = 0; a < sampler->angles; a++)
      for (int j = 0; j < sampler->count; j++)
        values[j * sampler->angles + a] += sampler->phases[a * rows + row] * order[j];
  }
}

// The inverse of rayl_mesh_expand.
static void synthesize(const rayl_mesh_expansion *expansion, double complex *field) {
  const rayl_mesh_domain *const domain = rayl_mesh_domain_of(expansion->base.domain);
  const rayl_azimuth *const azimuth = &domain->azimuth;
  const int size = domain->base.block_size;
#pragma omp parallel
  {
    RAYL_SCRATCH(own);
    const rayl_line_map from_legendre =
        map_from_legendre(&own, domain, domain->rule->count, domain->rule->points);
    double complex *const orders = RAYL_NEW(&own, double complex, size);
#pragma omp for schedule(dynamic, 8)
    for (int first = 0; first < domain->base.points.count; first += size) {
      for (int row = 0, at = 0; row < azimuth->angles; row++, at += azimuth->points)
        if (expansion->holds[row])
          rayl_tensor_apply(&from_legendre, &from_legendre, 2,
                            (const double *)(expansion->coefficients + first + at),
                            (double *)(orders + at));
      rayl_azimuth_synthesize(azimuth, orders, field + first);
    }
  }
}

double complex *rayl_mesh_transfer(rayl_arena *arena, const rayl_domain *base,
                                   const rayl_expansion *expansion) {
  const rayl_mesh_domain *const to = rayl_mesh_domain_of(base);
  const rayl_mesh_domain *const from = rayl_mesh_domain_of(expansion->domain);
  const double *const points = to->rule->points;
  const int n = to->rule->count;
  double complex *const field = RAYL_UNSET(arena, double complex, base->points.count);
  const double complex *const kept = rayl_mesh_expansion_of(expansion)->values;
  if (to == from && kept) return RAYL_COPY(field, kept, base->points.count);
  if (to == from) {
    synthesize(rayl_mesh_expansion_of(expansion), field);
    return field;
  }
#pragma omp parallel
  {
    RAYL_SCRATCH(own);
    rayl_mesh_sampler sampler =
        rayl_mesh_sampler_for_grids(&own, from, n, points, to->azimuth.angles);
    double complex *const values = RAYL_NEW(&own, double complex, base->block_size);
#pragma omp for schedule(dynamic, 8)
    for (int e = 0; e < base->blocks; e++) {
      rayl_mesh_sampler_cover(&sampler, &to->mesh, e);
      rayl_mesh_sampler_evaluate(&sampler, expansion, values);
      for (int a = 0; a < sampler.angles; a++)
        for (int j = 0; j < n * n; j++)
          field[e * base->block_size + a * n * n + j] = values[j * sampler.angles + a];
    }
  }
  return field;
}
