// SPDX-License-Identifier: GPL-3.0-or-later
#include "linalg/front.h"

#include <omp.h>

#include "base/arena.h"

enum { TASK_DOUBLES = 1 << 15 };

int rayl_front_tasks(rayl_front front) {
  return omp_get_num_threads() > 1 ? 1 + (int)(rayl_front_size(front) / TASK_DOUBLES) : 1;
}

void rayl_front_clear(rayl_front front, double *matrix) {
  const int lanes = front.lanes, height = rayl_panel_height(lanes);
#pragma omp taskloop num_tasks(rayl_front_tasks(front))
  // NOLINTNEXTLINE(clang-diagnostic-*): clang's own counter for a taskloop is unsigned
  for (int row = 0; row < front.size; row += height)
    RAYL_ZERO(matrix + rayl_front_at(lanes, row, 0), RAYL_PANEL_LINE * (row + height));
}

rayl_front rayl_front_remainder(rayl_front front) {
  const int kept = front.pivots % rayl_panel_height(front.lanes);
  return (rayl_front){front.lanes, front.size - front.pivots + kept, kept};
}

void rayl_front_copy_remainder(rayl_front front, const double *matrix, double *remainder) {
  const int lanes = front.lanes, height = rayl_panel_height(lanes);
  const int first = front.pivots / height * height;
#pragma omp taskloop num_tasks(rayl_front_tasks(front))
  // NOLINTNEXTLINE(clang-diagnostic-*): clang's own counter for a taskloop is unsigned
  for (int row = first; row < front.size; row += height)
    RAYL_COPY(remainder + rayl_front_at(lanes, row - first, 0),
              matrix + rayl_front_at(lanes, row, first), RAYL_PANEL_LINE * (row - first + height));
}

RAYL_INLINE void add_row(int lanes, const double *from, int i, const int *rows, double *matrix) {
  double *const row = matrix + rayl_front_at(lanes, rows[i], 0);
  for (int j = 0; j <= i; j++, from += RAYL_PANEL_LINE) {
    double *const to = rows[j] <= rows[i] ? row + RAYL_PANEL_LINE * rows[j]
                                          : matrix + rayl_front_at(lanes, rows[j], rows[i]);
    if (lanes == 1)
      *to += *from;
    else
      *(double complex *)to += *(const double complex *)from;
  }
}

void rayl_front_add_schur(rayl_front front, const double *eliminated, const int *rows,
                          double *matrix) {
#pragma omp taskloop num_tasks(rayl_front_tasks(front))
  // NOLINTNEXTLINE(clang-diagnostic-*): clang's own counter for a taskloop is unsigned
  for (int i = 0; i < front.size - front.pivots; i++) {
    const double *const from =
        eliminated + rayl_front_at(front.lanes, front.pivots + i, front.pivots);
    if (front.lanes == 1)
      add_row(1, from, i, rows, matrix);
    else
      add_row(2, from, i, rows, matrix);
  }
}
