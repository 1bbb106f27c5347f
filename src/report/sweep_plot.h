// SPDX-License-Identifier: GPL-3.0-or-later
// Plots of a sweep's columns: curves along the span with the most values, and for a grid maps over
// the two longest.
#pragma once

#include "report/line_plot.h"
#include "report/page.h"
#include "report/sweep_data.h"

typedef struct {
  rayl_page *page;
  bool si;
  rayl_units units;
  rayl_sweep_data data;
  const rayl_swept *along, *across; // no `across` if only one span varies
} rayl_sweep_view;

typedef struct {
  const char *name, *title;
  rayl_axis_style style;
  const double *values; // of each row; NULL adds no plot
} rayl_sweep_quantity;

// Its axis is logarithmic if it spans decades, unless it is in decibels.
void rayl_sweep_add_quantity(rayl_arena *arena, const rayl_sweep_view *v, rayl_sweep_quantity q);

// Complex responses that belong in one plot, each from a column ending in _re and one in _im.
typedef struct {
  const char *name, *title;   // "probes", "Pressure at the probes"
  const char *symbol, *units; // without units, the size is in decibels
  const char *caption, *phase_title, *phase_caption;
  int count;
  struct rayl_sweep_response {
    const char *column, *name, *label; // "probe1_p1", "probe1", "probe 1"
    bool dashed;                       // so that it does not hide an earlier curve that it equals
  } responses[RAYL_MAX_CURVES];
} rayl_sweep_responses;

// Their sizes and their phases. For a grid, each gets plots of its size alone.
void rayl_sweep_add_responses(rayl_arena *arena, const rayl_sweep_view *v,
                              const rayl_sweep_responses *family);

// The values at a row of all spans that vary, but for two.
const char *rayl_sweep_label(rayl_arena *arena, const rayl_sweep_view *v, int row,
                             const rayl_swept *but, const rayl_swept *nor);
