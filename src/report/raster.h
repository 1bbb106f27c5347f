// SPDX-License-Identifier: GPL-3.0-or-later
// Values on a canvas at the centres of a lattice of pixels, interpolated linearly.
#pragma once

#include "report/axis.h"
#include "report/canvas.h"

// [row * width + column], from the top left.
typedef struct {
  int width, height;
  bool *inside;
  double *values;
} rayl_raster;

// The lattice covers the two axes.
rayl_raster rayl_raster_create(rayl_arena *arena, const rayl_canvas *canvas, const double *values,
                               const rayl_axis *x, const rayl_axis *y, int width, int height);
