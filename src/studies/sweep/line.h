// SPDX-License-Identifier: GPL-3.0-or-later
// The points of a sweep that differ in their frequency alone. A grid has many such lines.
#pragma once

#include "studies/study.h"

// What a sweep does along its lines, besides solving row by row.
typedef enum {
  RAYL_LINES_IGNORED,
  RAYL_LINES_SCANNED, // for their resonances
  RAYL_LINES_FITTED,  // which gives their rows too
} rayl_line_use;

rayl_line_use rayl_line_use_of(const rayl_study *study);

// 0 if no span varies the frequency.
int rayl_line_count(const rayl_study *study);

// The first point of a line, and the span that runs along it.
int rayl_line_first_point(const rayl_study *study, int index);
int rayl_line_span(const rayl_study *study);

// A place on a line. The layers' losses go as the root of omega, so that is the variable in which
// a response is nearest to rational.
typedef struct {
  double x;  // sqrt(omega)
  int point; // of the study, or -1 between the rows
} rayl_line_place;

typedef struct {
  const rayl_study *study;
  int index, count;
  rayl_line_place *rows; // those with a positive frequency, rising
} rayl_sweep_line;

rayl_sweep_line rayl_sweep_line_create(rayl_arena *arena, const rayl_study *study, int index);

// The first row at x or above it; `count` if there is none.
int rayl_line_search(const rayl_sweep_line *line, double x);

// The row that is nearest to x, if it is less than `within` away, and otherwise x itself.
rayl_line_place rayl_line_snap(const rayl_sweep_line *line, double x, double within);

rayl_status rayl_line_bind(rayl_arena *arena, const rayl_sweep_line *line, rayl_settings settings,
                           rayl_line_place place, rayl_problem *problem);
