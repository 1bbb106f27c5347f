// SPDX-License-Identifier: GPL-3.0-or-later
#include "geometry/domain.h"

typedef struct {
  double *x, *y, *r, *theta;
} positions;

static positions positions_create(rayl_arena *arena, int count) {
  return (positions){RAYL_NEW(arena, double, count), RAYL_NEW(arena, double, count),
                     RAYL_NEW(arena, double, count), RAYL_NEW(arena, double, count)};
}

static void positions_set_row(positions to, const rayl_map *map, int row, double first, int count,
                              const rayl_map_jet *jets) {
  const bool polar = map->separable && map->period == 0;
  const double radius = cabs(jets[0].z);
  for (int j = 0, i = row * count; j < count; j++, i++) {
    const double angle = first + 2 * RAYL_PI * j / count;
    to.x[i] = creal(jets[j].z), to.y[i] = cimag(jets[j].z);
    to.r[i] = polar ? radius : cabs(jets[j].z);
    to.theta[i] = !polar ? carg(jets[j].z) : angle > RAYL_PI ? angle - 2 * RAYL_PI : angle;
  }
}

rayl_points rayl_map_points(rayl_arena *arena, const rayl_map *map, int rows, const double *across,
                            double first, int count) {
  const positions at = positions_create(arena, rows * count);
  rayl_map_jet *const jets = RAYL_NEW(arena, rayl_map_jet, count);
  for (int row = 0; row < rows; row++) {
    map->row(map, across[row], first, count, jets);
    positions_set_row(at, map, row, first, count, jets);
  }
  return (rayl_points){.count = rows * count, at.x, at.y, at.r, at.theta};
}

const rayl_domain *rayl_domain_create(rayl_arena *arena, const rayl_map *map,
                                      const rayl_resolution *resolution) {
  const rayl_grid *const grid = rayl_grid_create(arena, resolution, map->collapsed);
  const int columns = grid->columns, kept = map->separable ? 1 : columns;
  const positions at = positions_create(arena, grid->points);
  double complex *const e1 = rayl_grid_field(arena, grid);
  rayl_metric *const metric = RAYL_NEW(arena, rayl_metric, (grid->rows * kept));
  rayl_map_jet *const jets = RAYL_NEW(arena, rayl_map_jet, (grid->rows * kept + columns));
  rayl_domain *const domain = RAYL_NEW(arena, rayl_domain, 1);
  *domain = (rayl_domain){.map = map,
                          .grid = grid,
                          .points = {.count = grid->points, at.x, at.y, at.r, at.theta},
                          .e1 = e1,
                          .metric_columns = kept,
                          .jets = jets,
                          .metric = metric};

  for (int row = 0; row < grid->rows; row++) {
    rayl_map_jet *const line = jets + row * kept; // the next row overwrites what is not kept
    map->row(map, grid->across[row], 0, columns, line);
    positions_set_row(at, map, row, 0, columns, line);
    for (int j = 0; j < columns; j++) e1[row * columns + j] = rayl_metric_e1(&line[j]);
    for (int j = 0; j < kept; j++) {
      const rayl_metric here = metric[row * kept + j] = rayl_metric_at(&line[j]);
      domain->area += 2 * RAYL_PI * grid->weight[row] * here.area / kept;
      domain->length += grid->weight[row] * here.spacing / kept;
    }
  }
  for (int side = 0; side < RAYL_SIDES; side++)
    domain->walls[side] = rayl_wall_create(arena, map, side, columns);
  return domain;
}

rayl_vector_field rayl_domain_vector(rayl_arena *arena, const rayl_domain *domain) {
  return (rayl_vector_field){rayl_grid_field(arena, domain->grid),
                             rayl_grid_field(arena, domain->grid)};
}

static void turn(const rayl_domain *domain, rayl_vector_field field, bool back) {
  for (int i = 0; i < domain->grid->points; i++) {
    const rayl_vector v = rayl_vector_turn(back ? conj(domain->e1[i]) : domain->e1[i],
                                           (rayl_vector){field.first[i], field.second[i]});
    field.first[i] = v.first, field.second[i] = v.second;
  }
}

void rayl_domain_to_local(const rayl_domain *domain, rayl_vector_field field) {
  turn(domain, field, true);
}

void rayl_domain_to_cartesian(const rayl_domain *domain, rayl_vector_field field) {
  turn(domain, field, false);
}

rayl_vector_field rayl_domain_gradient(rayl_arena *arena, const rayl_domain *domain,
                                       const double complex *field) {
  const rayl_grid *const grid = domain->grid;
  const rayl_vector_field gradient = {rayl_grid_differentiate(arena, grid, field),
                                      rayl_grid_field(arena, grid)};
  rayl_fourier_differentiate(&grid->fourier, grid->rows, field, gradient.second);
  for (int row = 0, i = 0; row < grid->rows; row++)
    for (int j = 0; j < grid->columns; j++, i++) {
      const rayl_metric *const metric = rayl_domain_metric(domain, row, j);
      gradient.second[i] /= metric->speed;
      gradient.first[i] =
          (gradient.first[i] - metric->shear * gradient.second[i]) / metric->spacing;
    }
  return gradient;
}

double complex rayl_domain_mean(const rayl_domain *domain, const double complex *field) {
  const rayl_grid *const grid = domain->grid;
  double complex integral = 0;
  for (int row = 0; row < grid->rows; row++) {
    double complex sum = 0;
    for (int j = 0; j < grid->columns; j++)
      sum += rayl_domain_metric(domain, row, j)->area * field[row * grid->columns + j];
    integral += grid->weight[row] * sum;
  }
  return integral * (2 * RAYL_PI / (grid->columns * domain->area));
}

double rayl_domain_peak(const rayl_domain *domain, rayl_vector_field field) {
  const int points = domain->grid->points;
  return fmax(rayl_peak(points, field.first), rayl_peak(points, field.second));
}
