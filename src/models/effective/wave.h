// SPDX-License-Identifier: GPL-3.0-or-later
// Harmonic 1 of the effective models: the far field, which drives the layers, harmonic 2 and the
// streaming.
#pragma once

#include "models/common/motion.h"
#include "models/effective/helmholtz.h"
#include "models/effective/state.h"

// The far field on a wall, in its frame. The last four are NULL without thermal losses.
typedef struct {
  rayl_wall_flow far;
  const double complex *p;
  rayl_vector_field slip; // U, its velocity along the wall less the wall's own
  const double complex *theta;
  const double complex *entropy; // far.entropy, which may be NULL
  rayl_vector_field grad_theta;
  const double complex *thermal; // the theta that the thermal layer has on the wall
} rayl_wave_trace;

typedef struct {
  const rayl_equations *equations; // the full ones, whose scalars the solution holds
  rayl_state state;
  rayl_medium medium;
  rayl_motion motion;
  bool thermal; // harmonics 0 and 2 have their thermal terms

  rayl_far_field far; // its members are NULL where they vanish identically
  double complex *p;  // far.p
  double complex *theta, *condensation;
  rayl_wave_trace *traces; // one for each wall
  double speed;            // the peak of w, or of the walls
} rayl_wave;

static inline bool rayl_wave_has_curl(const rayl_wave *wave) { return wave->far.curl_w.c[2]; }
static inline bool rayl_wave_is_heated(const rayl_wave *wave) {
  return wave->far.grad_entropy.c[0];
}

// Whether its mean force outside the layers is more than a gradient, even without viscosity.
static inline bool rayl_wave_stirs(const rayl_wave *wave) {
  return rayl_wave_has_curl(wave) || rayl_wave_is_heated(wave);
}

// Adds `factor` times harmonic k of one of wave->state's forms to a field.
static inline void rayl_wave_add_state(const rayl_wave *wave, rayl_quadratic form, double factor,
                                       int k, double complex *field) {
  rayl_quadratic_add(form, factor, k, wave->motion.domain->points.count,
                     (const double complex *const[]){wave->p, wave->theta}, field);
}
