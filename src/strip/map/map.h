// SPDX-License-Identifier: GPL-3.0-or-later
// Every domain is a smooth map z(a, t) = x + iy of the strip 0 <= a <= 1 (across), 0 <= t < 2 pi
// (around), with a positive Jacobian. The lines a = 0 and a = 1 are the walls. In a domain without
// a hole a = 0 collapses to one point, where the Jacobian vanishes linearly.
#pragma once

#include <complex.h>
#include <stdbool.h>

#include "base/arena.h"
#include "base/warnings.h"
#include "case/problem.h"

// z and its derivatives in a and t.
typedef struct {
  double complex z, a, t, aa, at, tt;
} rayl_map_jet;

typedef struct rayl_map rayl_map;
struct rayl_map {
  bool separable; // the metric does not depend on t, and the coordinate lines are orthogonal
  bool collapsed;
  double period;             // z(a, t + 2 pi) - z(a, t): the length of a channel, otherwise 0
  double misfit[RAYL_SIDES]; // the farthest that a point of an outline lies from its wall
  double work;               // of a region: rayl_blend_cost.work

  // Writes the jets at t = first + 2 pi j / count for 0 <= j < count. Thread-safe.
  void (*row)(const rayl_map *map, double across, double first, int count, rayl_map_jet *jets);
};

static inline rayl_map_jet rayl_map_at(const rayl_map *map, double across, double around) {
  rayl_map_jet jet;
  map->row(map, across, around, 1, &jet);
  return jet;
}

typedef struct {
  double across, around;
} rayl_strip_place;

// Where the point z lies in the strip; false if it is outside the domain. A point within a
// millionth of the gap outside a wall counts as on it, as does one within twice an outline's
// misfit.
bool rayl_map_locate(const rayl_map *map, double complex z, rayl_strip_place *place);

// The same by Newton's method from `place`, for a point that has moved a little, and without the
// allowance for the misfit.
bool rayl_map_follow(const rayl_map *map, double complex z, rayl_strip_place *place);
