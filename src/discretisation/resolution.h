// SPDX-License-Identifier: GPL-3.0-or-later
// Choosing how finely to divide a geometry: a first guess from the physics, an error indicator
// from the fields, and the next resolution from that.
#pragma once

#include <float.h>

#include "discretisation/domain.h"

// A bound on the rounding noise in a field, relative to the terms that it is made of.
#define RAYL_NOISE (500 * DBL_EPSILON)

// What the fields are expected to hold.
typedef struct {
  double tolerance;
  double wavenumber; // the largest
  int harmonic;      // the highest that must meet the tolerance
  int factors;       // how often products may multiply the drive by itself: 1 in a linear model
  bool mean_flow;
  struct {
    double thinnest, thickest;
    double faded; // the part of a layer that may be left where its elements end
  } layers;       // those to be resolved; zeros if there are none

  // The drives are surveyed first. Without them, the Fourier mode or azimuthal order to reach in a
  // separable geometry, and a resolution not to fall below around, or NULL.
  bool driven;
  int order;
  const rayl_resolution *at_least;
  bool many_frequencies; // its layers are those of a whole range
} rayl_demand;

// Fails for a drive that is not smooth, or not periodic in a channel. The resolution has not yet
// been admitted.
rayl_status rayl_resolution_guess(rayl_arena *arena, const rayl_problem *problem,
                                  const rayl_geometry *geometry, const rayl_demand *demand,
                                  const rayl_resolution **resolution);

// The same elements for the problem at another frequency. The parts of a resolution that belong to
// the model, such as the distance over which a slip ends at a corner, follow the frequency.
const rayl_resolution *rayl_resolution_retune(rayl_arena *arena, const rayl_problem *problem,
                                              const rayl_geometry *geometry,
                                              const rayl_demand *demand,
                                              const rayl_resolution *resolution);

// Applies the user's degree and modes, and checks the limits for that many scalar fields. On
// failure the message is a clause that says what stands in the way.
rayl_status rayl_resolution_admit(rayl_arena *arena, const rayl_geometry *geometry,
                                  const rayl_settings *settings, int fields,
                                  const rayl_resolution **resolution);

// One that holds squares of the fields outside the layers, and lacks the layers' thin elements.
const rayl_resolution *rayl_resolution_smooth(rayl_arena *arena, const rayl_geometry *geometry,
                                              const rayl_resolution *resolution);

typedef struct {
  int elements, degree, modes; // the highest degree
  double unknowns;             // of one scalar field
} rayl_resolution_size;

rayl_resolution_size rayl_resolution_measure(const rayl_geometry *geometry,
                                             const rayl_resolution *resolution);

// As named arrays of a checkpoint, and back. Restoring gives NULL for arrays that make no sense.
rayl_saved_state rayl_resolution_save(rayl_arena *arena, const rayl_geometry *geometry,
                                      const rayl_resolution *resolution);
const rayl_resolution *rayl_resolution_restore(rayl_arena *arena, const rayl_geometry *geometry,
                                               const rayl_saved_state *state);

// The size of a field's coefficients, with those of its components added in squares.
typedef struct {
  const rayl_domain *domain;
  double size; // a root mean square
} rayl_spectrum;

const rayl_spectrum *rayl_spectrum_create(rayl_arena *arena, int components,
                                          const rayl_expansion *const *expansions);

// The largest coefficient of each degree in any element, and of each |m|.
typedef struct {
  int degree_count, mode_count;
  double *by_degree, *by_mode;
} rayl_decay;

rayl_decay rayl_spectrum_decay(rayl_arena *arena, const rayl_spectrum *spectrum);

// The error of the fields that have been judged on one domain, and where to refine for them.
typedef struct {
  const rayl_domain *domain;
  double tolerance;
  double noise;      // a relative error that the solve has shown rounding to cause
  double error;      // the worst
  const char *worst; // the field that has it
  bool above_floor;  // some field misses the tolerance by more than rounding could explain
  bool overflow;     // the worst field is not finite
} rayl_indicator;

rayl_indicator *rayl_indicator_create(rayl_arena *arena, const rayl_domain *domain,
                                      double tolerance);

typedef struct {
  const char *name;
  double floor;     // an upper bound on the field's rounding noise; a smaller field is not judged
  double reference; // the error counts against this size if the field is smaller
  bool nonlinear;   // the field feeds itself, so a gap in its modes need not be their end
} rayl_criterion;

void rayl_indicator_add(rayl_indicator *indicator, const rayl_spectrum *spectrum,
                        rayl_criterion criterion);

// The part of the error that refinement can lower, given the user's degree and modes.
double rayl_indicator_reducible(const rayl_indicator *indicator, const rayl_settings *settings);

// The resolution that the decay calls for, not yet admitted. Fails, with a clause as above, if the
// user's choices leave nothing to refine.
rayl_status rayl_indicator_propose(rayl_arena *arena, const rayl_indicator *indicator,
                                   const rayl_settings *settings,
                                   const rayl_resolution **resolution);
