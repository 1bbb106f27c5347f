// SPDX-License-Identifier: GPL-3.0-or-later
// The solves along a line that its fit is made from.
#pragma once

#include "models/solve.h"
#include "studies/accuracy/sizes.h"
#include "studies/sweep/line.h"
#include "studies/sweep/response.h"
#include "studies/sweep/watched.h"

typedef struct {
  const rayl_sweep_line *line;
  bool whole; // it gives rows. Otherwise a sample has the watched values alone
  rayl_settings settings;
  double tolerance; // of the fit
  unsigned long shape;

  // Unless it is NULL, this gives the watched values in place of a solve, or fails.
  bool (*stand_in)(const void *context, rayl_line_place place, double *watched);
  const void *context;

  // From the first solve. The fitted rows are written over its result.
  rayl_arena *arena;
  rayl_solved *first;
  rayl_response response;
  rayl_watched_places places;
  int linear, watched, quadratic, size; // a sample's values are the inputs, and then these parts
} rayl_sampling;

rayl_sampling rayl_sampling_create(rayl_arena *arena, const rayl_sweep_line *line, bool whole);

// Binds the problem at a place. It fails if the shape is not that of the line's first solve.
rayl_status rayl_sampling_bind(rayl_arena *arena, const rayl_sampling *sampling,
                               rayl_line_place place, rayl_problem *problem);

typedef struct {
  rayl_line_place place;
  double *values, *scales;        // NULL if the solve failed
  const rayl_resolution *refined; // unless the preset's was fine enough
  const char *row;                // if it is one
  double estimated_error;
  rayl_error_sizes sizes;
  bool needs_overtone; // its model error depends on the resonances of harmonic 2
  int warning_count;
  const char **warnings; // but for that of the model's error
} rayl_sample;

// Fills in samples that have their places, on up to so many threads. The first of a line must come
// alone.
void rayl_samples_solve(rayl_sampling *sampling, const rayl_preset *preset, int threads, int count,
                        rayl_sample *samples);
