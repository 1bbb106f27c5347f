// SPDX-License-Identifier: GPL-3.0-or-later
// A field as a Fourier-Chebyshev series, to be judged and to be evaluated anywhere.
#pragma once

#include "strip/basis/grid.h"

typedef struct {
  const rayl_grid *grid;
  // [first row of the element + degree][mode], with the modes of grid->fourier
  const double complex *coefficients;
  int degrees, modes; // from that degree on, and beyond that |m|, they are below rounding
} rayl_series;

const rayl_series *rayl_series_create(rayl_arena *arena, const rayl_grid *grid,
                                      const double complex *field);

// Evaluates the series of one grid along a line of constant `across`.
typedef struct {
  const rayl_grid *grid;
  int count;
  fftw_plan to_values;
  const rayl_grid_element *element;
  int highest; // of the modes that count
  bool turned; // the first angle is not 0, and has the `phases`
  double *polynomials;
  double complex *phases, *modes, *work;
} rayl_line;

// For the angles first + 2 pi j / count, 0 <= j < count.
rayl_line rayl_line_create(rayl_arena *arena, const rayl_grid *grid, int count);
void rayl_line_move(rayl_line *line, double across, double first);
void rayl_line_evaluate(const rayl_line *line, const rayl_series *series, double complex *values);

// The series at the points of another grid.
double complex *rayl_series_sample(rayl_arena *arena, const rayl_series *series,
                                   const rayl_grid *grid);
