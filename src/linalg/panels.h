// SPDX-License-Identifier: GPL-3.0-or-later
// What elimination and substitution share: arithmetic on the lines of panels, and the layout of a
// factor. For those two files alone.
#pragma once

#include "linalg/front.h"

enum { LINE = RAYL_PANEL_LINE };

// Half a line.
typedef rayl_quad half;
#define HALVES(line) ((half *)(line))

// Each complex number times the imaginary unit.
#define TURNED(h) ((half){(h)[1], (h)[0], (h)[3], (h)[2]} * (half){-1, 1, -1, 1})

RAYL_INLINE void add_multiple(int lanes, double complex factor, const double *line, double *to) {
  for (int h = 0; h < 2; h++) {
    const half own = HALVES(line)[h];
    HALVES(to)[h] += creal(factor) * own;
    if (lanes == 2) HALVES(to)[h] += cimag(factor) * TURNED(own);
  }
}

// After the inverses, a factor has the panels of L, which end at the last pivot.
static inline int columns_of(rayl_front front, int panel) {
  return rayl_min((panel + 1) * rayl_panel_height(front.lanes), front.pivots);
}

static inline size_t inverses_size(rayl_front front) {
  return (size_t)(LINE * rayl_panels_for(front.lanes, front.pivots));
}
