// SPDX-License-Identifier: GPL-3.0-or-later
// How far the harmonics of a period are from those of the periodic state.
//
// The change from one period to the next says little: a slow mode hardly moves in a period, and
// modes that beat stand still now and then. So periods are taken in windows of half the longest
// decay time. If the harmonics stray by at most s from where a window began, and a transient
// shrinks by the factor q in a window, what remains at its end is s q / (1 - q). For q stands the
// largest of what viscosity guarantees and what the last windows showed.
#pragma once

#include "models/resolved/linear.h"

// Every field of harmonics 0, 1 and 2 is judged, each against itself.
enum { RAYL_JUDGED_HARMONIC = 2, RAYL_JUDGED_PARTS = 5 };
enum { RAYL_JUDGED_FIELDS = (RAYL_JUDGED_HARMONIC + 1) * (1 + RAYL_MAX_SCALARS) }; // at the most

static inline int rayl_judged_fields(const rayl_space *space) {
  return (RAYL_JUDGED_HARMONIC + 1) * (1 + space->plan.unknowns->scalar_count);
}

typedef struct {
  const rayl_solution *solution;
  const rayl_linear_wave *wave;
  const rayl_space *space;
  double decay; // of the slowest linear mode in a period, as an exponent, at the least
  int window;   // periods
  double complex *work;
} rayl_gauge;

rayl_gauge rayl_gauge_create(rayl_arena *arena, const rayl_solution *solution,
                             const rayl_linear_wave *wave, const rayl_space *space);

// The largest relative difference of a judged field from `parts` to `other`.
double rayl_gauge_distance(const rayl_gauge *gauge, const double complex *parts,
                           const double complex *other);

typedef struct {
  int periods;            // with this step at this resolution
  double error;           // at the end of the last window; INFINITY before there is an estimate
  double complex *anchor; // the parts where the window began
  double swing[RAYL_JUDGED_FIELDS], swing_before[RAYL_JUDGED_FIELDS];
  double tail[RAYL_JUDGED_FIELDS]; // of the geometric series: q / (1 - q)
  double least_swing[RAYL_JUDGED_FIELDS];
  int idle; // windows since one of those last halved
} rayl_settling;

// Begins, or begins again after a change of the step.
void rayl_settling_restart(rayl_settling *settling);

// Takes in the parts of the next period. True if that gave a new estimate.
bool rayl_settling_add(rayl_settling *settling, const rayl_gauge *gauge,
                       const double complex *parts);

bool rayl_settling_has_stalled(const rayl_settling *settling, const rayl_gauge *gauge);
