// SPDX-License-Identifier: GPL-3.0-or-later
// The adaptive loop: work on a domain, judge the fields, refine, and again until they are resolved.
#pragma once

#include "discretisation/resolution.h"

// What the earlier resolutions have shown.
typedef struct {
  double best_error, best_unknowns; // when a refinement last made progress
  double error_before;
  int failures; // of the work
} rayl_refinement;

static inline rayl_refinement rayl_refinement_start(void) {
  return (rayl_refinement){.error_before = __builtin_inf()};
}

typedef struct {
  const rayl_geometry *geometry;
  const rayl_settings *settings; // for the user's degree and modes, and the limits
  int fields;                    // scalar fields, for the count of unknowns
  double sufficient;             // an error that ends the loop, if above the indicator's tolerance
  bool sampling;                 // a domain costs no solve
  int second_chances;            // finer domains for work that fails with RAYL_UNRESOLVED

  // Works on a domain that lives in `arena`, and sets the indicator of the fields that it found,
  // if it found any. Then the arena of the attempt before is released; otherwise the loop ends.
  rayl_status (*attempt)(void *context, rayl_arena *arena, const rayl_domain *domain,
                         const rayl_indicator **indicator);
  void *context;

  rayl_refinement past;
  // Set if the loop failed for want of a finer resolution. The message is then a clause.
  const rayl_indicator *unresolved;
} rayl_adaptation;

// Starts from an admitted resolution. Also succeeds where rounding keeps the error above the
// tolerance. The last attempt's arena lives as long as `arena`.
rayl_status rayl_adapt(rayl_arena *arena, rayl_adaptation *adaptation,
                       const rayl_resolution *resolution);
