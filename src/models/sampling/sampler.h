// SPDX-License-Identifier: GPL-3.0-or-later
// Evaluates a solution anywhere: far field plus layers, and the Lagrangian mean.
#pragma once

#include "models/sampling/layer_sampler.h"
#include "models/sampling/observables.h"

// A solution with what its samplers share.
typedef struct {
  const rayl_solution *solution;
  // They turn its scalars into a result's. Set to NULL, the samples' p is the models' own.
  const rayl_equations *equations;
  bool has_mean_flow;
  const rayl_expansion *(*gradients)[3][3]; // [k][component][direction], for k > 0
  const rayl_layer_table **layers;          // of each wall; NULL for one without
} rayl_flow;

rayl_flow rayl_flow_create(rayl_arena *arena, const rayl_solution *solution);

// Room for `count` points of every field that the flow has.
rayl_samples rayl_samples_create(rayl_arena *arena, const rayl_flow *flow, int count);

// One thread uses it.
typedef struct {
  const rayl_flow *flow;
  rayl_cursor *cursor;
  rayl_layer_sampler **layers;
  rayl_layer_sampler **near; // those that reach the cursor's points, up to a NULL
  rayl_scalar_samples *scalars;
  double complex *gradient[3][3];
} rayl_sampler;

// For the blocks of a grid, or without one for single places.
rayl_sampler rayl_sampler_create(rayl_arena *arena, const rayl_flow *flow,
                                 const rayl_output_grid *grid);

// Both write their points to `samples`, from index `at` on.
void rayl_sampler_evaluate(const rayl_sampler *sampler, rayl_place place,
                           const rayl_samples *samples, int at);
void rayl_sampler_evaluate_block(const rayl_sampler *sampler, int block,
                                 const rayl_samples *samples, int at);
