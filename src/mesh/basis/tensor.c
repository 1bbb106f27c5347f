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

typedef double four __attribute__((vector_size(32), aligned(8)));

// Four columns of `height` rows, which stay in registers.
__attribute__((always_inline)) static inline void
tile(int height, int inner, int columns, const double *a, const double *b, bool add, double *out) {
  four sum[4] = {0};
  for (int k = 0; k < inner; k++)
    for (int i = 0; i < height; i++) sum[i] += a[i * inner + k] * *(const four *)(b + k * columns);
  for (int i = 0; i < height; i++) {
    four *const to = (four *)(out + i * columns);
    *to = add ? *to + sum[i] : sum[i];
  }
}

RAYL_WIDE void rayl_small_product(int rows, int inner, int columns, const double *a,
                                  const double *b, bool add, double *out) {
  int j = 0;
  for (; j + 4 <= columns; j += 4) {
    int i = 0;
    for (; i + 4 <= rows; i += 4)
      tile(4, inner, columns, a + i * inner, b + j, add, out + i * columns + j);
    for (; i < rows; i++) tile(1, inner, columns, a + i * inner, b + j, add, out + i * columns + j);
  }
  for (; j < columns; j++)
    for (int i = 0; i < rows; i++) {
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
