// SPDX-License-Identifier: GPL-3.0-or-later
// Axes: their range, their ticks, and the frame that two of them make.
#pragma once

#include <stdbool.h>

#include "base/numbers.h"
#include "report/figure.h"

typedef struct {
  const char *name;
  const char *units; // or NULL
  bool logarithmic;
  bool whole;  // ticks only at whole numbers
  double size; // chooses the prefix of the units, if it is beyond the axis's own range
} rayl_axis_style;

enum { RAYL_MAX_TICKS = 16 };

typedef struct {
  bool logarithmic;
  double low, high;  // as logarithms on a logarithmic axis
  const char *label; // with the units, and the prefix or power of ten that the ticks leave out
  int tick_count;
  double ticks[RAYL_MAX_TICKS];
  const char *tick_labels[RAYL_MAX_TICKS];
  double widest_label;
} rayl_axis;

// An axis over low..high that is `length` long, widened by the share `margin` at each end.
// Any range will do, an empty one too.
rayl_axis rayl_axis_create(rayl_arena *arena, rayl_axis_style style, double low, double high,
                           double margin, double length);

// 0 at the low end and 1 at the high end. Not finite for a value that has no place on the axis.
double rayl_axis_share(const rayl_axis *axis, double value);

// The box of a plot within its figure.
typedef struct {
  rayl_figure figure;
  rayl_axis x, y;
  double left, top, width, height;
} rayl_frame;

// A figure with room for a box of this size, its labels, and `beside` more at the right.
rayl_frame rayl_frame_create(rayl_arena *arena, rayl_axis x, rayl_axis y, double width,
                             double height, double beside);

static inline double rayl_frame_x(const rayl_frame *frame, double x) {
  return frame->left + frame->width * rayl_axis_share(&frame->x, x);
}

static inline double rayl_frame_y(const rayl_frame *frame, double y) {
  return frame->top + frame->height * (1 - rayl_axis_share(&frame->y, y));
}

// Both at once, for a point x + iy.
static inline double complex rayl_frame_at(const rayl_frame *frame, double complex z) {
  return rayl_complex(rayl_frame_x(frame, creal(z)), rayl_frame_y(frame, cimag(z)));
}

// The box, ticks, labels and title.
void rayl_frame_draw(const rayl_frame *frame, const char *title);
