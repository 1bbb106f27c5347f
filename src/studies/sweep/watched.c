// SPDX-License-Identifier: GPL-3.0-or-later
#include "studies/sweep/watched.h"

#include <cblas.h>

#include "discretisation/output.h"

double rayl_watched_size(const double *watched) {
  return cblas_dnrm2(RAYL_WATCHED, watched, 1) / sqrt(RAYL_WATCHED_POINTS);
}

// Each lies irregularly within its part.
void rayl_watched_points(const rayl_domain *domain, int points[RAYL_WATCHED_POINTS]) {
  double passed = 0;
  for (int n = 0, i = 0; n < RAYL_WATCHED_POINTS; n++) {
    const double share = (n + fmod(0.5 + 0.6180339887 * n, 1)) / RAYL_WATCHED_POINTS;
    while (i < domain->points.count - 1 && passed + domain->weight[i] < share * domain->volume)
      passed += domain->weight[i++];
    points[n] = i;
  }
}

rayl_watched_places rayl_watched_places_of(const rayl_domain *domain) {
  rayl_watched_places places;
  const rayl_points *const all = &domain->points;
  int chosen[RAYL_WATCHED_POINTS];
  rayl_watched_points(domain, chosen);
  for (int n = 0; n < RAYL_WATCHED_POINTS; n++) {
    const int i = chosen[n];
    double *const at = places.at[n];
    at[0] = all->x[i], at[1] = all->y[i], at[2] = all->z ? all->z[i] : 0;
  }
  return places;
}

void rayl_watched_read(const rayl_watched_places *places, const rayl_solution *solution,
                       double *values) {
  RAYL_SCRATCH(scratch);
  rayl_cursor *const cursor = rayl_cursor_create(&scratch, solution->domain, NULL);
  for (int n = 0; n < RAYL_WATCHED_POINTS; n++) {
    rayl_place place;
    if (!rayl_geometry_locate(solution->domain->geometry, places->at[n], &place)) continue;
    double complex p;
    rayl_cursor_move_to(cursor, place);
    rayl_cursor_evaluate(cursor, solution->harmonics[1].p, &p);
    values[2 * n] = creal(p), values[2 * n + 1] = cimag(p);
  }
}

void rayl_watched_scales(const double *values, double *scales) {
  const double size = rayl_watched_size(values);
  for (int i = 0; i < RAYL_WATCHED; i++) scales[i] = size;
}
