// SPDX-License-Identifier: GPL-3.0-or-later
// One period of steps: its equally spaced samples, and the harmonics that FFTW finds in them.
#pragma once

#include "models/time/stepper.h"
#include "spectral/plans.h"

typedef struct {
  rayl_stepper stepper;
  int samples;    // they divide the steps
  double ceiling; // a state beyond it has blown up
  fftw_plan to_harmonics;
  double complex *record;   // of w: [chunk][sample][degree of freedom in the chunk]
  double complex *spectrum; // of one chunk
} rayl_period;

// Samples often enough for the harmonics that the settings allow, if the steps do.
rayl_status rayl_period_create(rayl_arena *arena, const rayl_stepper *stepper, rayl_period *period);

typedef enum { RAYL_PERIOD_DONE, RAYL_PERIOD_BLOWN_UP, RAYL_PERIOD_STOPPED } rayl_period_end;

// Takes w through the period. `checkpointer` is asked before each step whether to stop, and may be
// NULL.
rayl_status rayl_period_step(const rayl_period *period, const rayl_checkpointer *checkpointer,
                             double complex *w, rayl_period_end *end);

// The flow's harmonics up to `highest`, at most samples / 2, as parts (parts.h).
void rayl_period_analyze(const rayl_period *period, int highest, double complex *parts);

// The flow at a sample.
void rayl_period_sample(const rayl_period *period, int sample, double complex *u);
