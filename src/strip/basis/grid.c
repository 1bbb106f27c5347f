// SPDX-License-Identifier: GPL-3.0-or-later
#include "strip/basis/grid.h"

#include <cblas.h>
#include <omp.h>

#include "base/numbers.h"
#include "spectral/chebyshev.h"
#include "spectral/rows.h"

const rayl_grid *rayl_grid_create(rayl_arena *arena, const rayl_strip_resolution *resolution,
                                  bool collapsed) {
  rayl_grid_element *const elements = RAYL_NEW(arena, rayl_grid_element, resolution->elements);
  int rows = 0;
  for (int e = 0, functions = 0; e < resolution->elements; e++) {
    elements[e] = (rayl_grid_element){
        .reference = rayl_element_of_degree(resolution->degree[e], collapsed && e == 0),
        .left = resolution->breaks[e],
        .width = resolution->breaks[e + 1] - resolution->breaks[e],
        .first_row = rows,
        .first_function = functions,
    };
    rows += elements[e].reference->count;
    functions += resolution->degree[e];
  }

  double *const across = RAYL_NEW(arena, double, rows);
  double *const weight = RAYL_NEW(arena, double, rows);
  for (const rayl_grid_element *e = elements; e < elements + resolution->elements; e++)
    for (int j = 0; j < e->reference->count; j++) {
      across[e->first_row + j] = e->left + e->width * (1 + e->reference->points[j]) / 2;
      weight[e->first_row + j] = e->width * e->reference->weights[j] / 2;
    }

  const int columns = rayl_plan_length(3 * resolution->modes + 1);
  rayl_grid *const grid = RAYL_NEW(arena, rayl_grid, 1);
  *grid = (rayl_grid){.resolution = *resolution,
                      .elements = elements,
                      .rows = rows,
                      .columns = columns,
                      .points = rows * columns,
                      .across = across,
                      .weight = weight,
                      .fourier = rayl_fourier_full(columns)};
  return grid;
}

double complex *rayl_grid_field(rayl_arena *arena, const rayl_grid *grid) {
  return RAYL_NEW(arena, double complex, grid->points);
}

void rayl_rows_multiply(int out_rows, int in_rows, int width, double factor, const double *matrix,
                        const double complex *in, double keep, double complex *out) {
  cblas_dgemm(CblasRowMajor, CblasNoTrans, CblasNoTrans, out_rows, 2 * width, in_rows, factor,
              matrix, in_rows, (const double *)in, 2 * width, keep, (double *)out, 2 * width);
}

// The shares stay as they are while the team rests, and with them the rounding.
void rayl_rows_multiply_share(int first, int all, int out_rows, int in_rows, int width,
                              double factor, const double *matrix, const double complex *in,
                              double keep, double complex *out) {
  const int shares = omp_get_max_threads();
  for (int share = omp_get_thread_num(); share < shares; share += omp_get_num_threads()) {
    const int from = rayl_max(all * share / shares - first, 0);
    const int to = rayl_min(all * (share + 1) / shares - first, out_rows);
    if (from < to)
      rayl_rows_multiply(to - from, in_rows, width, factor, matrix + from * in_rows, in, keep,
                         out + from * width);
  }
}

double complex *rayl_grid_trace(rayl_arena *arena, const rayl_grid *grid,
                                const double complex *field, int side) {
  const rayl_grid_element *const element = &grid->elements[side * (grid->resolution.elements - 1)];
  const int count = element->reference->count;
  double complex *const trace = RAYL_NEW(arena, double complex, grid->columns);
  rayl_rows_combine(count, grid->columns, grid->columns, element->reference->ends + side * count,
                    field + element->first_row * grid->columns, trace);
  return trace;
}

double complex *rayl_grid_differentiate(rayl_arena *arena, const rayl_grid *grid,
                                        const double complex *field) {
  double complex *const derivative = RAYL_UNSET(arena, double complex, grid->points);
#pragma omp parallel if (grid->points > RAYL_MANY_POINTS)
  for (int e = 0; e < grid->resolution.elements; e++) {
    RAYL_SCRATCH(scratch);
    const rayl_grid_element *const element = &grid->elements[e];
    const int count = element->reference->count, first = element->first_row * grid->columns;
    double *const matrix = RAYL_NEW(&scratch, double, (count * count));
    rayl_chebyshev_differentiation(count, matrix);
    rayl_rows_multiply_share(element->first_row, grid->rows, count, count, grid->columns,
                             2 / element->width, matrix, field + first, 0, derivative + first);
  }
  return derivative;
}

double complex *rayl_grid_integrate(rayl_arena *arena, const rayl_grid *grid,
                                    const double complex *field) {
  const int columns = grid->columns;
  double complex *const integral = RAYL_NEW(arena, double complex, grid->points + columns);
  double complex *const so_far = integral + grid->points;
  for (int e = 0; e < grid->resolution.elements; e++) {
    RAYL_SCRATCH(scratch);
    const rayl_grid_element *const element = &grid->elements[e];
    const int count = element->reference->count, first = element->first_row * columns;
    double *const matrix = RAYL_NEW(&scratch, double, (count * count));
    rayl_chebyshev_integration(count, matrix);
    for (int j = 0; j < count; j++) RAYL_COPY(integral + first + j * columns, so_far, columns);
    rayl_rows_multiply(count, count, columns, element->width / 2, matrix, field + first, 1,
                       integral + first);
    rayl_rows_multiply(1, count, columns, 1, grid->weight + element->first_row, field + first, 1,
                       so_far);
  }
  return integral;
}
