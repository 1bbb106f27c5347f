// SPDX-License-Identifier: GPL-3.0-or-later
// Sum factorisation: an operator on a square is one along xi times one along eta, so it costs p^3
// and not p^4. Arrays are [eta][xi][lane], with one lane if they are real and two if complex.
#pragma once

#include <stdbool.h>

#include "base/arena.h"

// A linear map between values along a line.
typedef struct {
  int rows, columns;
  const double *matrix;   // [row][column]
  const double *right[2]; // its transpose, to multiply from the right with one lane or two
} rayl_line_map;

// Keeps `matrix`.
rayl_line_map rayl_line_map_create(rayl_arena *arena, int rows, int columns, const double *matrix);
rayl_line_map rayl_line_map_transpose(rayl_arena *arena, const rayl_line_map *map);

// out = a b, or out += a b, for small row-major matrices. BLAS would spend longer on packing them.
void rayl_small_product(int rows, int inner, int columns, const double *a, const double *b,
                        bool add, double *out);

// On `lines` lines of constant eta.
static inline void rayl_along_xi(const rayl_line_map *map, int lanes, int lines, const double *in,
                                 bool add, double *out) {
  rayl_small_product(lines, lanes * map->columns, lanes * map->rows, in, map->right[lanes - 1], add,
                     out);
}

// On `lines` lines of constant xi.
static inline void rayl_along_eta(const rayl_line_map *map, int lanes, int lines, const double *in,
                                  bool add, double *out) {
  rayl_small_product(map->rows, map->columns, lanes * lines, map->matrix, in, add, out);
}

// Sets `out` to the product of both maps applied to `in`, which may be the same array.
void rayl_tensor_apply(const rayl_line_map *xi, const rayl_line_map *eta, int lanes,
                       const double *in, double *out);
