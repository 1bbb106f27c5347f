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

void rayl_front_add_schur(rayl_front front, const double *eliminated, const int *rows,
                          double *matrix) {
  for (int i = 0; i < front.size - front.pivots; i++) {
    const double *from = eliminated + rayl_front_at(front.lanes, front.pivots + i, front.pivots);
    double *const to = matrix + rayl_front_at(front.lanes, rows[i], 0);
    if (front.lanes == 1)
      for (int j = 0; j <= i; j++, from += RAYL_PANEL_LINE) to[RAYL_PANEL_LINE * rows[j]] += *from;
    else
      for (int j = 0; j <= i; j++, from += RAYL_PANEL_LINE)
        *(double complex *)(to + RAYL_PANEL_LINE * rows[j]) += *(const double complex *)from;
  }
}
