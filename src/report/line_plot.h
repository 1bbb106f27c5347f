// SPDX-License-Identifier: GPL-3.0-or-later
// Curves and points on linear or logarithmic axes, with a legend beside them.
#pragma once

#include "report/axis.h"

typedef enum { RAYL_SOLID, RAYL_DASHED, RAYL_MARKED, RAYL_MARKS_ONLY } rayl_line_style;

// A value with no place on its axis, such as NaN, leaves a gap.
typedef struct {
  const char *label; // NULL for none in the legend
  int count;
  const double *x, *y; // without `x`: 0, 1, 2 ...
  rayl_line_style stroke;
} rayl_plotted_curve;

enum { RAYL_MAX_CURVES = 8 }; // as many as there are colours that tell apart

typedef struct {
  const char *title;
  rayl_axis_style x, y;
  double y_floor; // a logarithmic y axis ends here at the lowest
  int count;
  rayl_plotted_curve curves[RAYL_MAX_CURVES];
} rayl_line_plot;

// Does nothing to a plot that is full.
void rayl_line_plot_add(rayl_line_plot *plot, rayl_plotted_curve curve);

rayl_figure rayl_line_plot_draw(rayl_arena *arena, const rayl_line_plot *plot);
