// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "discretisation/resolution.h"

// The problem's domain with one element of that degree, and those Fourier modes.
static inline const rayl_domain *strip_domain(rayl_arena *arena, const rayl_problem *problem,
                                              int degree, int modes) {
  const rayl_saved_array arrays[] = {{"elements", 1, (double[]){1}},
                                     {"breaks", 2, (double[]){0, 1}},
                                     {"degrees", 1, (double[]){degree}},
                                     {"modes", 1, (double[]){modes}}};
  const rayl_geometry *geometry;
  if (rayl_geometry_create(arena, problem, &(rayl_warnings){0}, &geometry) != RAYL_OK) return NULL;
  return rayl_domain_create(
      arena, geometry, rayl_resolution_restore(arena, geometry, &(rayl_saved_state){4, arrays}));
}
