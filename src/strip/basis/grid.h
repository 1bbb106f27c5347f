// SPDX-License-Identifier: GPL-3.0-or-later
// The points of a resolution. A field is an array [row][column] of values there.
#pragma once

#include <complex.h>

#include "base/arena.h"
#include "spectral/fourier.h"
#include "strip/basis/element.h"
#include "strip/basis/resolution.h"

typedef struct {
  const rayl_element *reference;
  double left, width;
  int first_row;
  int first_function; // an element shares its last basis function with the next
} rayl_grid_element;

typedef struct {
  rayl_strip_resolution resolution;
  const rayl_grid_element *elements;
  int rows, columns, points;
  const double *across, *weight; // of each row; the weights add up to 1
  rayl_fourier fourier;          // keeps all modes, half as many again as the resolution has
} rayl_grid;

const rayl_grid *rayl_grid_create(rayl_arena *arena, const rayl_strip_resolution *resolution,
                                  bool collapsed);

double complex *rayl_grid_field(rayl_arena *arena, const rayl_grid *grid);

// The field along the line across = side.
double complex *rayl_grid_trace(rayl_arena *arena, const rayl_grid *grid,
                                const double complex *field, int side);

double complex *rayl_grid_differentiate(rayl_arena *arena, const rayl_grid *grid,
                                        const double complex *field);

// The integral across from 0 to each row, and in one more row to 1.
double complex *rayl_grid_integrate(rayl_arena *arena, const rayl_grid *grid,
                                    const double complex *field);

// out = keep out + factor matrix in, for a real row-major matrix and complex rows of `width`.
void rayl_rows_multiply(int out_rows, int in_rows, int width, double factor, const double *matrix,
                        const double complex *in, double keep, double complex *out);

// The same for a team, every thread of which calls it. `out` starts at row `first` of a table of
// `all` rows, and a thread does those in its own share of that table.
void rayl_rows_multiply_share(int first, int all, int out_rows, int in_rows, int width,
                              double factor, const double *matrix, const double complex *in,
                              double keep, double complex *out);
