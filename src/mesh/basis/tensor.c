// SPDX-License-Identifier: GPL-3.0-or-later
#include "mesh/basis/tensor.h"

#include "base/numbers.h"

rayl_line_map rayl_line_map_create(rayl_arena *arena, int rows, int columns, const double *matrix) {
  rayl_line_map map = {.rows = rows, .columns = columns, .matrix = matrix};
  for (int lanes = 1; lanes <= 2; lanes++) {
    double *const right = RAYL_NEW(arena, double, (lanes * lanes * rows * columns));
    for (int i = 0; i < rows; i++)
      for (int j = 0; j < columns; j++)
        for (int l = 0; l < lanes; l++)
          right[((j * lanes + l) * rows + i) * lanes + l] = matrix[i * columns + j];
    map.right[lanes - 1] = right;
  }
  return map;
}

rayl_line_map rayl_line_map_transpose(rayl_arena *arena, const rayl_line_map *map) {
  return rayl_line_map_create(arena, map->columns, map->rows, map->right[0]);
}

typedef struct {
  int inner, columns;
  bool add;
} shape;

// `height` rows of 4 `width` columns, which stay in registers.
RAYL_INLINE void tile(shape s, int height, int width, const double *a, const double *b,
                      double *out) {
  rayl_quad sum[4][3];
#pragma GCC unroll 12
  for (int n = 0; n < height * width; n++)
    sum[n / width][n % width] =
        s.add ? ((rayl_quad *)(out + n / width * s.columns))[n % width] : (rayl_quad){0};
  for (int k = 0; k < s.inner; k++, b += s.columns) {
#pragma GCC unroll 12
    for (int n = 0; n < height * width; n++)
      sum[n / width][n % width] += a[n / width * s.inner + k] * ((const rayl_quad *)b)[n % width];
  }
#pragma GCC unroll 12
  for (int n = 0; n < height * width; n++)
    ((rayl_quad *)(out + n / width * s.columns))[n % width] = sum[n / width][n % width];
}

RAYL_INLINE void strip(shape s, int rows, int width, const double *a, const double *b,
                       double *out) {
  for (; rows >= 4; rows -= 4, a += 4 * s.inner, out += 4 * s.columns) tile(s, 4, width, a, b, out);
  for (; rows >= 2; rows -= 2, a += 2 * s.inner, out += 2 * s.columns) tile(s, 2, width, a, b, out);
  if (rows) tile(s, 1, width, a, b, out);
}

// The last columns go with some before them, which then keep their values.
RAYL_INLINE void ragged_strip(shape s, int rows, const double *a, const double *b, double *out) {
  rayl_quad kept[rows];
  for (int i = 0; i < rows; i++) kept[i] = *(rayl_quad *)(out + i * s.columns);
  strip(s, rows, 1, a, b, out);
  for (int i = 0; s.add && i < rows; i++)
    for (int j = 0; j < 4 - s.columns % 4; j++) out[i * s.columns + j] = kept[i][j];
}

RAYL_FUSED static void multiply(shape s, int rows, const double *a, const double *b, double *out) {
  int j = 0;
  for (; j + 12 <= s.columns; j += 12) strip(s, rows, 3, a, b + j, out + j);
  for (; j + 8 <= s.columns; j += 8) strip(s, rows, 2, a, b + j, out + j);
  for (; j + 4 <= s.columns; j += 4) strip(s, rows, 1, a, b + j, out + j);
  if (j < s.columns) ragged_strip(s, rows, a, b + s.columns - 4, out + s.columns - 4);
}

void rayl_small_product(int rows, int inner, int columns, const double *a, const double *b,
                        bool add, double *out) {
  if (columns >= 4) {
    multiply((shape){inner, columns, add}, rows, a, b, out);
    return;
  }
  for (int i = 0; i < rows; i++)
    for (int j = 0; j < columns; j++) {
      double sum = add ? out[i * columns + j] : 0;
      for (int k = 0; k < inner; k++) sum += a[i * inner + k] * b[k * columns + j];
      out[i * columns + j] = sum;
    }
}

void rayl_tensor_apply(const rayl_line_map *xi, const rayl_line_map *eta, int lanes,
                       const double *in, double *out) {
  double between[eta->columns * xi->rows * lanes];
  rayl_along_xi(xi, lanes, eta->columns, in, false, between);
  rayl_along_eta(eta, lanes, xi->rows, between, false, out);
}
