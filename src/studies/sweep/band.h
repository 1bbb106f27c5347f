// SPDX-License-Identifier: GPL-3.0-or-later
// Solves at a few frequencies of a range, until rational fits hold over all of it.
#pragma once

#include "studies/sweep/findings.h"

// A part of the range that has one fit.
typedef struct {
  rayl_line_place ends[2];
  rayl_preset preset;
  int blind_halvings, refinements;
  int count;
  rayl_sample *samples; // rising, and all at the preset's resolution
} rayl_band;

typedef struct {
  rayl_sampling sampling;
  int threads;
  int extra_solves; // how many more there may be that give no row
  bool stopped;
  rayl_findings findings;

  void (*solved_row)(void *context, const rayl_sample *sample);
  void (*fitted)(void *context, const rayl_band *band, const rayl_surrogate *surrogate); // or NULL
  void *context;
} rayl_band_fitter;

// The findings say whether any part was left without a fit.
void rayl_bands_fit(rayl_band_fitter *fitter, rayl_line_place low, rayl_line_place high);
