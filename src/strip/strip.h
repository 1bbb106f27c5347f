// SPDX-License-Identifier: GPL-3.0-or-later
// The discretisation of a smooth domain with at most one hole, as the map of a periodic strip:
// Chebyshev elements across, Fourier modes around.
#pragma once

#include "discretisation/geometry.h"

// Walls that bound no smooth domain are RAYL_INPUT.
rayl_status rayl_strip_geometry_create(rayl_arena *arena, const rayl_problem *problem,
                                       rayl_warnings *warnings, const rayl_geometry **geometry);

// What decides how fast a strip's solves will be.
typedef struct {
  // Of iterating, in units of a region that is nearly a disk. It grows with the modes that the map
  // needs, and with how far its metric is from its mean around. 0 if separable.
  double work;
  bool direct;   // its Fourier modes couple so few others that they can be factored exactly
  double across; // the longest distance
} rayl_strip_traits;

rayl_strip_traits rayl_strip_traits_of(const rayl_geometry *geometry);
