// SPDX-License-Identifier: GPL-3.0-or-later
// What a sphere meets at a point: its velocity, and the walls.
#pragma once

#include "models/sampling/sampler.h"
#include "studies/particles/radiation.h"

typedef struct {
  const rayl_domain *domain;
  double radius;
  const rayl_radiation *radiation;
  rayl_cursor *cursor; // on the radiation's domain
  bool streaming;
  rayl_sampler sampler;
  rayl_samples samples;
  rayl_place place; // of the last point, from which the next is found
} rayl_tracker;

rayl_tracker rayl_tracker_create(rayl_arena *arena, const rayl_flow *flow,
                                 const rayl_radiation *radiation);

// The Lagrangian mean flow plus the drift by radiation. False outside the domain.
bool rayl_tracker_velocity(rayl_tracker *tracker, const double point[3], double velocity[3]);

bool rayl_tracker_is_clear_of_walls(rayl_tracker *tracker, const double point[3]);
