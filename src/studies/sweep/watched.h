// SPDX-License-Identifier: GPL-3.0-or-later
// The pressure at points all over the domain, so that a resonance shows wherever the probes are.
#pragma once

#include "models/common/solution.h"

enum { RAYL_WATCHED_POINTS = 48, RAYL_WATCHED = 2 * RAYL_WATCHED_POINTS }; // and their doubles

// The indices of one point from each of so many parts of equal volume.
void rayl_watched_points(const rayl_domain *domain, int points[RAYL_WATCHED_POINTS]);

typedef struct {
  double at[RAYL_WATCHED_POINTS][3];
} rayl_watched_places;

rayl_watched_places rayl_watched_places_of(const rayl_domain *domain);
void rayl_watched_read(const rayl_watched_places *places, const rayl_solution *solution,
                       double *values);

// The root mean square of the pressures, which is also the scale of each.
double rayl_watched_size(const double *watched);
void rayl_watched_scales(const double *values, double *scales);
