// SPDX-License-Identifier: GPL-3.0-or-later
// How a case is to be solved. The case gives the defaults and the command line overrides them.
#pragma once

#include <stdbool.h>

#include "base/status.h"

typedef enum {
  RAYL_MODEL_PRESSURE,
  RAYL_MODEL_VELOCITY,
  RAYL_MODEL_LINEAR,
  RAYL_MODEL_SECOND_ORDER,
  RAYL_MODEL_HARMONIC_BALANCE,
  RAYL_MODEL_TIME_DOMAIN,
  RAYL_MODELS,
  RAYL_MODEL_AUTO = RAYL_MODELS // until the settings are complete
} rayl_model;

typedef enum { RAYL_SCHEME_IMEX, RAYL_SCHEME_CRANK_NICOLSON } rayl_scheme;

// The fields whose distance from the full equations is judged.
typedef enum {
  RAYL_FIELD_P1,
  RAYL_FIELD_V1,
  RAYL_FIELD_P0,
  RAYL_FIELD_V0,
  RAYL_FIELD_P2,
  RAYL_FIELD_V2,
  RAYL_FIELD_LAGRANGIAN,
  RAYL_FIELDS
} rayl_field;

// Sets of them.
enum {
  RAYL_FIRST_HARMONIC = 1 << RAYL_FIELD_P1 | 1 << RAYL_FIELD_V1,
  RAYL_ALL_FIELDS = (1 << RAYL_FIELDS) - 1
};

// "p1", or NULL after the last.
const char *rayl_field_name(int field);

// Zero leaves a number to Rayl, except for `order`.
typedef struct {
  rayl_model model;
  int order;
  bool published;
  bool no_thermal;   // leave out the fluid's thermal losses
  bool has_openings; // or membranes, with which an effective model has harmonic 1 alone
  bool sound_only;   // it has that alone in any case
  bool norms_only;   // the output grid serves for integrals, and nothing is drawn on it
  double tolerance;
  int harmonics;
  struct {
    int degree; // of each element
    int modes;  // Fourier modes -modes..modes
  } resolution;
  struct {
    rayl_scheme scheme;
    int steps;   // a period
    int periods; // at the most
    bool from_rest;
  } time;
  struct {
    int unknowns;
    int harmonics;
  } limits;
  int threads;
  struct {
    bool automatic;  // `model` is only the first that is tried
    bool verify;     // measure the model's error
    unsigned fields; // those that matter
    double accuracy; // the model's error that `automatic` allows
  } judging;
} rayl_settings;

// As users write it: "harmonic-balance".
const char *rayl_model_name(rayl_model model);

// The effective models have wall conditions; the others resolve the layers.
static inline bool rayl_model_is_effective(rayl_model model) {
  return model == RAYL_MODEL_PRESSURE || model == RAYL_MODEL_VELOCITY;
}

// These expand in the amplitude: only harmonic 1 has products, and none acts back on it.
static inline bool rayl_model_is_weak(rayl_model model) {
  return model != RAYL_MODEL_HARMONIC_BALANCE && model != RAYL_MODEL_TIME_DOMAIN;
}

// Whether an effective model leaves out harmonics 0 and 2 at every order.
static inline bool rayl_settings_bar_products(const rayl_settings *settings) {
  return settings->has_openings || settings->sound_only;
}

// Whether the model, at its order, gives the velocity or the pressure of harmonic k <= 2.
bool rayl_model_has_field(const rayl_settings *settings, int k, bool velocity);

// Fills in the numbers that are zero, and turns the model `auto` into `judging.automatic`.
rayl_settings rayl_settings_complete(rayl_settings settings, bool needs_mesh);

// RAYL_INPUT if `highest` is above the limit on harmonics.
rayl_status rayl_settings_admit_harmonics(const rayl_settings *settings, int highest);
