// SPDX-License-Identifier: GPL-3.0-or-later
// Harmonic 1 of the effective models: the far field, which drives the layers, harmonic 2 and the
// streaming.
#pragma once

#include "models/common/motion.h"
#include "models/effective/helmholtz.h"

// The far field on a wall. Its condensation is p.
typedef struct {
  rayl_wall_flow far;
  const double complex *slip;    // U, its velocity along the wall less the wall's own
  const double complex *stretch; // the wall's rate of strain along itself; NULL at rest
} rayl_wave_trace;

typedef struct {
  rayl_medium medium;
  rayl_motion motion;
  rayl_far_field far;      // its curls are NULL where they vanish identically
  double complex *p;       // far.p
  rayl_wave_trace *traces; // one for each wall
  double speed;            // the peak of w, or of the walls
} rayl_wave;

static inline bool rayl_wave_has_curl(const rayl_wave *wave) { return wave->far.curl_w.c[2]; }

// Also stores the far field in the solution. The arrays live in `arena`.
rayl_status rayl_wave_solve(rayl_arena *arena, rayl_solution *solution, rayl_wave *wave);
