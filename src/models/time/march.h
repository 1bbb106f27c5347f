// SPDX-License-Identifier: GPL-3.0-or-later
// The state of a time-domain run between two periods. It is all that passes to a finer
// resolution, and all that a checkpoint holds.
#pragma once

#include "models/time/settling.h"

typedef struct rayl_march {
  const rayl_geometry *geometry;
  const rayl_resolution *resolution;
  rayl_refinement refinement;
  int size;            // of a vector
  int judged, scalars; // fields

  int steps;   // a period
  int periods; // so far, with any step at any resolution
  int blow_ups;
  double complex *w; // the flow less the linear wave
  double sinks[RAYL_MAX_SCALARS];
  rayl_settling settling;

  // The last period with the longer step before this one. Without one `steps` is 0, and `w` is
  // where this resolution began.
  struct {
    int steps, periods;
    double transient;
    double complex *w, *parts; // at its start, and its judged harmonics
  } reference;
} rayl_march;

// In the linear wave, before the first period.
rayl_march *rayl_march_create(rayl_arena *arena, const rayl_space *space, int steps);

// Goes on from `earlier`: exactly if that has the same resolution, and otherwise
// from its flow, with the estimates begun anew.
void rayl_march_take_over(rayl_march *march, const rayl_equations *equations,
                          const rayl_space *space, const rayl_march *earlier);

rayl_saved_state rayl_march_save(rayl_arena *arena, const rayl_march *march);

// The march that the problem's checkpointer resumes, or NULL. RAYL_INPUT if it makes no sense.
rayl_status rayl_march_resume(rayl_arena *arena, const rayl_problem *problem,
                              const rayl_geometry *geometry, const rayl_march **march);
