// SPDX-License-Identifier: GPL-3.0-or-later
// Evaluates the analytic layers of one wall at the points of a cursor.
#pragma once

#include "discretisation/output.h"
#include "models/sampling/layer_table.h"

// A Cartesian velocity at each point and, unless NULL, its derivatives [component][direction].
typedef struct {
  double complex *v[3], *gradient[3][3];
} rayl_velocities;

typedef struct rayl_layer_sampler rayl_layer_sampler;

rayl_layer_sampler *rayl_layer_sampler_create(rayl_arena *arena, const rayl_layer_table *table,
                                              const rayl_cursor *cursor);

// Follows the cursor. False if the layers reach none of its points.
bool rayl_layer_sampler_move(rayl_layer_sampler *sampler);

// Both add harmonic k. Of the mean, only the real part counts.
void rayl_layer_sampler_add_velocity(const rayl_layer_sampler *sampler, int k,
                                     const rayl_velocities *to);
void rayl_layer_sampler_add_scalar(const rayl_layer_sampler *sampler, int k, int scalar,
                                   double complex *to);
