// SPDX-License-Identifier: GPL-3.0-or-later
#include "strip/basis/series.h"

#include <float.h>

#include "base/numbers.h"
#include "linalg/peak.h"
#include "spectral/chebyshev.h"
#include "spectral/rows.h"

// A solve leaves this much of the largest coefficient in the modes that nothing drives. A
// derivative leaves more, and that shows in the grid's last mode, which is beyond the resolution.
static double rounding_of(const rayl_series *series) {
  const int rows = series->grid->rows, width = series->grid->fourier.width;
  const double peak = rayl_peak(rows * width, series->coefficients);
  if (isinf(peak)) return -1;
  double last = 0;
  for (int row = 0; row < rows; row++)
    last = fmax(last, 2 * rayl_size(series->coefficients[row * width]));
  return fmax(32 * DBL_EPSILON * peak, last < 256 * DBL_EPSILON * peak ? 4 * last : 0);
}

static void find_extent(rayl_series *series) {
  const rayl_grid *const grid = series->grid;
  const int width = grid->fourier.width, highest = grid->fourier.highest;
  const double threshold = rounding_of(series);
  for (int e = 0; e < grid->resolution.elements; e++)
    for (int n = 0; n < grid->elements[e].reference->count; n++) {
      const double complex *const row =
          series->coefficients + (grid->elements[e].first_row + n) * width + highest;
      const int least = n < series->degrees ? series->modes + 1 : 0; // the rest would add nothing
      for (int m = highest; m >= least; m--)
        if (!(rayl_size(row[m]) + rayl_size(row[-m]) <= threshold)) {
          series->degrees = rayl_max(series->degrees, n + 1);
          series->modes = rayl_max(series->modes, m);
          break;
        }
    }
}

const rayl_series *rayl_series_create(rayl_arena *arena, const rayl_grid *grid,
                                      const double complex *field) {
  const int width = grid->fourier.width;
  double complex *const coefficients = RAYL_UNSET(arena, double complex, (grid->rows * width));
#pragma omp parallel for schedule(dynamic) if (grid->resolution.elements > 1)
  for (int e = 0; e < grid->resolution.elements; e++) {
    RAYL_SCRATCH(scratch);
    const int count = grid->elements[e].reference->count, first = grid->elements[e].first_row;
    double complex *const modes = RAYL_UNSET(&scratch, double complex, (count * width));
    double complex *const work = RAYL_NEW(&scratch, double complex, grid->columns);
    for (int j = 0; j < count; j++)
      rayl_fourier_analyze(&grid->fourier, field + (first + j) * grid->columns, modes + j * width,
                           work);
    rayl_chebyshev_transform(count, 2 * width, (const double *)modes,
                             (double *)(coefficients + first * width));
  }
  rayl_series *const series = RAYL_NEW(arena, rayl_series, 1);
  *series = (rayl_series){grid, coefficients, 1, 0};
  find_extent(series);
  return series;
}

rayl_line rayl_line_create(rayl_arena *arena, const rayl_grid *grid, int count) {
  return (rayl_line){
      .grid = grid,
      .count = count,
      .to_values = count == 1 ? NULL : rayl_plan(RAYL_PLAN_BACKWARD, count, 1),
      .polynomials = RAYL_NEW(arena, double, grid->rows),
      .phases = RAYL_NEW(arena, double complex, grid->fourier.width),
      .modes = RAYL_NEW(arena, double complex, grid->fourier.width),
      .work = RAYL_NEW(arena, double complex, count),
  };
}

void rayl_line_move(rayl_line *line, double across, double first) {
  const rayl_grid *const grid = line->grid;
  int e = grid->resolution.elements - 1;
  while (e > 0 && across < grid->elements[e].left) e--;
  const rayl_grid_element *const element = line->element = &grid->elements[e];
  rayl_chebyshev_polynomials(element->reference->count,
                             2 * (across - element->left) / element->width - 1, line->polynomials);
  line->highest = grid->fourier.highest;
  line->turned = first != 0;
  if (line->turned) rayl_fourier_phases(first, grid->fourier.highest, line->phases);
}

void rayl_line_evaluate(const rayl_line *line, const rayl_series *series, double complex *values) {
  const int stride = line->grid->fourier.width, count = line->count;
  const int modes = rayl_min(series->modes, line->highest), width = 2 * modes + 1;
  const int skipped = (stride - width) / 2;
  rayl_rows_combine(
      rayl_min(series->degrees, line->element->reference->count), width, stride, line->polynomials,
      series->coefficients + line->element->first_row * stride + skipped, line->modes);
  for (int i = 0; line->turned && i < width; i++) line->modes[i] *= line->phases[skipped + i];

  // At `count` equally spaced angles, modes that differ by `count` look alike.
  RAYL_ZERO(line->work, count);
  for (int i = 0, slot = (count - modes % count) % count; i < width; slot = 0)
    for (const int end = rayl_min(width, i + count - slot); i < end; i++, slot++)
      line->work[slot] += line->modes[i];
  if (count == 1)
    values[0] = line->work[0];
  else
    fftw_execute_dft(line->to_values, line->work, values);
}

double complex *rayl_series_sample(rayl_arena *arena, const rayl_series *series,
                                   const rayl_grid *grid) {
  double complex *const field = RAYL_UNSET(arena, double complex, grid->points);
#pragma omp parallel if (grid->points > RAYL_MANY_POINTS)
  {
    RAYL_SCRATCH(scratch);
    rayl_line line = rayl_line_create(&scratch, series->grid, grid->columns);
#pragma omp for
    for (int row = 0; row < grid->rows; row++) {
      rayl_line_move(&line, grid->across[row], 0);
      rayl_line_evaluate(&line, series, field + row * grid->columns);
    }
  }
  return field;
}
