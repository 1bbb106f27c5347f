// SPDX-License-Identifier: GPL-3.0-or-later
#include "strip/domain.h"

#include "strip/map/positions.h"
#include "strip/methods.h"

// Across a long thin domain, and across a thin element, the flow is the small difference of much
// larger terms.
static double ordinary_rounding(const rayl_grid *grid, double slenderness) {
  double growth = fmax(1, rayl_square(slenderness / 100));
  for (int e = 0; e < grid->resolution.elements; e++)
    growth = fmax(growth, 0.01 / grid->elements[e].width);
  return fmin(1e-11 * growth, 1e-5);
}

static void set_measures(rayl_arena *arena, rayl_strip_domain *domain) {
  const rayl_grid *const grid = domain->grid;
  const int kept = domain->metric_columns;
  rayl_domain *const base = &domain->base;
  double *const weight = RAYL_NEW(arena, double, grid->points);
  for (int row = 0, i = 0; row < grid->rows; row++) {
    const double step = 2 * RAYL_PI * grid->weight[row] / grid->columns;
    for (int j = 0; j < grid->columns; j++)
      weight[i++] = step * rayl_strip_metric(domain, row, j)->area;
    for (int j = 0; j < kept; j++) {
      const rayl_metric *const here = rayl_strip_metric(domain, row, j);
      base->volume += 2 * RAYL_PI * grid->weight[row] * here->area / kept;
      base->length += grid->weight[row] * here->spacing / kept;
    }
  }
  base->weight = weight;
  base->slenderness = base->volume / rayl_square(base->length);
  base->rounding = ordinary_rounding(grid, base->slenderness);
}

static const rayl_domain *create(rayl_arena *arena, const rayl_geometry *geometry,
                                 const rayl_resolution *resolution) {
  const rayl_map *const map = rayl_strip_map(geometry);
  const rayl_grid *const grid =
      rayl_grid_create(arena, rayl_strip_resolution_of(resolution), map->collapsed);
  const int columns = grid->columns, kept = map->separable ? 1 : columns;
  const rayl_positions at = rayl_positions_create(arena, grid->points);
  double complex *const e1 = rayl_grid_field(arena, grid);
  rayl_metric *const metric = RAYL_NEW(arena, rayl_metric, (grid->rows * kept));
  rayl_map_jet *const jets = RAYL_NEW(arena, rayl_map_jet, (grid->rows * kept + columns));
  for (int row = 0; row < grid->rows; row++) {
    rayl_map_jet *const line = jets + row * kept; // the next row overwrites what is not kept
    map->row(map, grid->across[row], 0, columns, line);
    rayl_positions_set_row(at, map, row, 0, columns, line);
    for (int j = 0; j < columns; j++) e1[row * columns + j] = rayl_metric_e1(&line[j]);
    for (int j = 0; j < kept; j++) metric[row * kept + j] = rayl_metric_at(&line[j]);
  }

  rayl_strip_domain *const domain = RAYL_NEW(arena, rayl_strip_domain, 1);
  *domain = (rayl_strip_domain){.base = {.geometry = geometry,
                                         .resolution = resolution,
                                         .dimension = 2,
                                         .blocks = grid->rows,
                                         .block_size = columns,
                                         .points = rayl_positions_points(at)},
                                .map = map,
                                .grid = grid,
                                .e1 = e1,
                                .metric_columns = kept,
                                .jets = jets,
                                .metric = metric};
  set_measures(arena, domain);
  domain->base.wall_count = rayl_strip_walls_create(arena, geometry, columns, &domain->base.walls);
  return &domain->base;
}

RAYL_WIDE static void turn(const rayl_domain *domain, rayl_vector_field field, bool back) {
  const double complex *const e1 = rayl_strip_domain_of(domain)->e1;
  for (int i = 0; field.c[0] && i < domain->points.count; i++) {
    const rayl_vector v =
        rayl_vector_turn(back ? conj(e1[i]) : e1[i], (rayl_vector){field.c[0][i], field.c[1][i]});
    field.c[0][i] = v.first, field.c[1][i] = v.second;
  }
}

static void to_local(const rayl_domain *domain, rayl_vector_field field) {
  turn(domain, field, true);
}

static void to_cartesian(const rayl_domain *domain, rayl_vector_field field) {
  turn(domain, field, false);
}

// The correction fades across the first element.
static void make_continuous(const rayl_domain *domain, double complex *field) {
  if (!rayl_strip_domain_of(domain)->map->collapsed) return;
  RAYL_SCRATCH(scratch);
  const rayl_grid *const grid = rayl_strip_domain_of(domain)->grid;
  const rayl_element *const first = grid->elements[0].reference;
  const double complex *const centre = rayl_grid_trace(&scratch, grid, field, RAYL_INNER);
  double complex mean = 0;
  for (int j = 0; j < grid->columns; j++) mean += centre[j] / grid->columns;
  for (int row = 0; row < first->count; row++) {
    const double share = rayl_square((1 - first->points[row]) / 2);
    for (int j = 0; j < grid->columns; j++)
      field[row * grid->columns + j] -= share * (centre[j] - mean);
  }
}

static rayl_vector_field gradient(rayl_arena *arena, const rayl_domain *base,
                                  const double complex *field) {
  const rayl_strip_domain *const domain = rayl_strip_domain_of(base);
  const rayl_grid *const grid = domain->grid;
  double complex *const across = rayl_grid_differentiate(arena, grid, field);
  double complex *const around = RAYL_UNSET(arena, double complex, grid->points);
  rayl_fourier_differentiate(&grid->fourier, grid->rows, field, around);
  for (int row = 0, i = 0; row < grid->rows; row++)
    for (int j = 0; j < domain->metric_columns; j++) {
      const rayl_metric *const metric = rayl_strip_metric(domain, row, j);
      const double per_speed = 1 / metric->speed, per_spacing = 1 / metric->spacing;
      for (const int end = i + grid->columns / domain->metric_columns; i < end; i++) {
        around[i] *= per_speed;
        across[i] = (across[i] - metric->shear * around[i]) * per_spacing;
      }
    }
  return (rayl_vector_field){{across, around}};
}

static double complex *trace(rayl_arena *arena, const rayl_domain *domain, const rayl_wall *wall,
                             const double complex *field) {
  return rayl_grid_trace(arena, rayl_strip_domain_of(domain)->grid, field, wall->boundary);
}

static rayl_vector_field trace_vector(rayl_arena *arena, const rayl_domain *domain,
                                      const rayl_wall *wall, rayl_vector_field field) {
  rayl_vector_field on_wall = {0};
  for (int c = 0; c < 2 && field.c[c]; c++) {
    on_wall.c[c] = trace(arena, domain, wall, field.c[c]);
    for (int j = 0; j < wall->points.count; j++)
      on_wall.c[c][j] *= rayl_strip_wall_of(wall)->outward;
  }
  return on_wall;
}

static double complex *copy_of(rayl_arena *arena, const rayl_domain *domain,
                               const double complex *field) {
  double complex *const copy = RAYL_UNSET(arena, double complex, domain->points.count);
  RAYL_COPY(copy, field, domain->points.count);
  return copy;
}

static const rayl_expansion *expand(rayl_arena *arena, const rayl_domain *domain,
                                    const double complex *field) {
  rayl_strip_expansion *const expansion = RAYL_NEW(arena, rayl_strip_expansion, 1);
  expansion->base.domain = domain;
  expansion->series = rayl_series_create(arena, rayl_strip_domain_of(domain)->grid, field);
  expansion->values = copy_of(arena, domain, field);
  return &expansion->base;
}

static double complex *transfer(rayl_arena *arena, const rayl_domain *domain,
                                const rayl_expansion *expansion) {
  if (expansion->domain == domain)
    return copy_of(arena, domain, ((const rayl_strip_expansion *)expansion)->values);
  return rayl_series_sample(arena, rayl_strip_series(expansion),
                            rayl_strip_domain_of(domain)->grid);
}

const rayl_domain_methods rayl_strip_domain_methods = {.create = create,
                                                       .to_local = to_local,
                                                       .to_cartesian = to_cartesian,
                                                       .make_continuous = make_continuous,
                                                       .gradient = gradient,
                                                       .trace = trace,
                                                       .trace_vector = trace_vector,
                                                       .expand = expand,
                                                       .transfer = transfer};
