// SPDX-License-Identifier: GPL-3.0-or-later
#include "linalg/front.h"

#include "base/arena.h"

rayl_front rayl_front_remainder(rayl_front front) {
  const int kept = front.pivots % rayl_panel_height(front.lanes);
  return (rayl_front){front.lanes, front.size - front.pivots + kept, kept};
}

void rayl_front_copy_remainder(rayl_front front, const double *matrix, double *remainder) {
  const int lanes = front.lanes, height = rayl_panel_height(lanes);
  const int first = front.pivots / height * height;
  for (int row = first; row < front.size; row += height)
    RAYL_COPY(remainder + rayl_front_at(lanes, row - first, 0),
              matrix + rayl_front_at(lanes, row, first), RAYL_PANEL_LINE * (row - first + height));
}

RAYL_INLINE void add_schur(int lanes, rayl_front front, const double *eliminated, const int *rows,
                           double *matrix) {
  for (int i = 0; i < front.size - front.pivots; i++) {
    const double *from = eliminated + rayl_front_at(lanes, front.pivots + i, front.pivots);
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
}

void rayl_front_add_schur(rayl_front front, const double *eliminated, const int *rows,
                          double *matrix) {
  if (front.lanes == 1)
    add_schur(1, front, eliminated, rows, matrix);
  else
    add_schur(2, front, eliminated, rows, matrix);
}
