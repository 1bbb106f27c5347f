// SPDX-License-Identifier: GPL-3.0-or-later
// A field in colours on the true geometry, with a colour bar.
#pragma once

#include "report/axis.h"
#include "report/canvas.h"

typedef struct {
  const char *title;
  const char *length_units;
  rayl_axis_style quantity;
  const rayl_canvas *canvas;
  const double *values; // at its vertices; NULL leaves the frame empty
  bool is_signed;       // a diverging map about zero; otherwise a sequential one from zero
  double peak;          // the end of the colour bar; 0 for the largest value that a pixel shows
} rayl_field_plot;

// The frame serves to draw more on top. Lengths are to scale, unless that would leave a sliver.
rayl_frame rayl_field_plot_draw(rayl_arena *arena, const rayl_field_plot *plot);

void rayl_walls_draw(const rayl_frame *frame, const rayl_canvas *canvas);

// A colour bar beside a frame, and the room that it needs there.
void rayl_colour_bar_draw(rayl_arena *arena, const rayl_frame *frame, const rayl_axis *scale,
                          bool diverging);
double rayl_colour_bar_width(const rayl_axis *scale);
