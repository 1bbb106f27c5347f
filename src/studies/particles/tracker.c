// SPDX-License-Identifier: GPL-3.0-or-later
#include "studies/particles/tracker.h"

rayl_tracker rayl_tracker_create(rayl_arena *arena, const rayl_flow *flow,
                                 const rayl_radiation *radiation) {
  return (rayl_tracker){.domain = flow->solution->domain,
                        .radius = flow->solution->problem->setup.particle.radius,
                        .radiation = radiation,
                        .cursor = rayl_cursor_create(arena, radiation->drift[0]->domain, NULL),
                        .streaming = flow->has_mean_flow,
                        .sampler = rayl_sampler_create(arena, flow, NULL),
                        .samples = rayl_samples_create(arena, flow, 1)};
}

// In a channel the point is not wrapped: the geometry goes on beyond one period.
static bool move_to(rayl_tracker *tracker, const double point[3]) {
  rayl_place place = tracker->place;
  const rayl_geometry *const geometry = tracker->domain->geometry;
  if (!rayl_geometry_follow(geometry, point, &place) &&
      !rayl_geometry_locate(geometry, point, &place))
    return false;
  tracker->place = place;
  return true;
}

bool rayl_tracker_velocity(rayl_tracker *tracker, const double point[3], double velocity[3]) {
  if (!move_to(tracker, point)) return false;
  rayl_cursor_move_to(tracker->cursor, tracker->place);
  if (tracker->streaming)
    rayl_sampler_evaluate(&tracker->sampler, tracker->place, &tracker->samples, 0);
  for (int c = 0; c < tracker->domain->dimension; c++) {
    double complex drift;
    rayl_cursor_evaluate(tracker->cursor, tracker->radiation->drift[c], &drift);
    velocity[c] = creal(drift) + (tracker->streaming ? tracker->samples.lagrangian[c][0] : 0);
  }
  return true;
}

bool rayl_tracker_is_clear_of_walls(rayl_tracker *tracker, const double point[3]) {
  if (!move_to(tracker, point)) return false;
  for (int w = 0; w < tracker->domain->wall_count; w++) {
    rayl_foot foot;
    if (rayl_wall_foot(tracker->domain->walls[w], point, tracker->place, tracker->radius, &foot))
      return false;
  }
  return true;
}
