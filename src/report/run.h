// SPDX-License-Identifier: GPL-3.0-or-later
// The sections of a run's report. Each adds nothing if the result lacks what it shows.
#pragma once

#include "report/canvas.h"
#include "report/page.h"
#include "report/stored.h"

typedef struct {
  rayl_page *page;
  rayl_units units;
  rayl_result result;
  int canvas_count; // 0 if the result has no grid
  rayl_canvas canvases[RAYL_MOST_CANVASES];
  double omega;
} rayl_run_view;

void rayl_run_add_probes(const rayl_run_view *view);
void rayl_run_add_ports(const rayl_run_view *view, const json_t *summary);
void rayl_run_add_walls(const rayl_run_view *view, const json_t *summary);
void rayl_run_add_power(const rayl_run_view *view, const json_t *summary);
void rayl_run_add_sound(const rayl_run_view *view, const json_t *summary);

// These need the grid.
void rayl_run_add_particles(const rayl_run_view *view, const json_t *summary);
void rayl_run_add_harmonic(const rayl_run_view *view, int k);
void rayl_run_add_streaming(const rayl_run_view *view);
void rayl_run_add_animation(const rayl_run_view *view);
void rayl_run_add_mesh(const rayl_run_view *view);
void rayl_run_add_profiles(const rayl_run_view *view);
