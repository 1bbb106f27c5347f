// SPDX-License-Identifier: GPL-3.0-or-later
// The scatter at a point is the median, over its neighbours, of the distance from the cubic through
// the four nearest others. A corner spoils only a few of those, so it does not count as scatter.
#include "geometry/piecewise/samples.h"

#include <gsl/gsl_statistics_double.h>

#include "base/numbers.h"

enum { FEWEST_MEASURED = 32, REACH = 40 };
static const double EXACT = 1e-8;      // the least tolerance, as a share of the size
static const double MOST_NOISE = 0.02; // more is taken for shape

// A scan of a bore has rows far closer than it resolves, and neighbours share their errors.
static int stride_at(const rayl_sampled_wall *wall, int i) {
  if (wall->closed) return 1;
  const double spacing =
      cabs(rayl_sampled_wall_at(wall, i + 8).z - rayl_sampled_wall_at(wall, i - 8).z) / 16;
  const double resolved = fmin(creal(wall->at[i].z) / 3, 100 * wall->rounding);
  return (int)fmax(1, fmin(resolved / spacing, wall->count / 64.0));
}

static double off_cubic(const rayl_sampled_wall *wall, int i) {
  const int stride = stride_at(wall, i);
  if (!wall->closed) i = rayl_max(2 * stride, rayl_min(i, wall->count - 1 - 2 * stride));
  double complex z[5], miss = 0;
  double s[5] = {0};
  for (int j = 0; j < 5; j++) z[j] = rayl_sampled_wall_at(wall, i + (j - 2) * stride).z;
  for (int j = 1; j < 5; j++) s[j] = s[j - 1] + cabs(z[j] - z[j - 1]);
  for (int j = 0; j < 5; j++) {
    double weight = 1;
    for (int k = 0; k < 5; k++)
      if (k != j && k != 2) weight *= (s[2] - s[k]) / (s[j] - s[k]);
    if (j != 2) miss += weight * (z[j] - z[2]);
  }
  return z[4] == z[0] ? cabs(miss) : fabs(rayl_cross(z[4] - z[0], miss)) / cabs(z[4] - z[0]);
}

static void add_scatter(rayl_sampled_wall *wall) {
  RAYL_SCRATCH(scratch);
  double *const miss = RAYL_NEW(&scratch, double, wall->count);
  for (int i = 0; i < wall->count; i++) miss[i] = off_cubic(wall, i);
  int rough = 0;
  for (int i = 0; i < wall->count; i++) {
    double window[2 * REACH + 1];
    const int stride = stride_at(wall, i);
    const int width = rayl_min(RAYL_LENGTH(window), wall->count / stride), span = width * stride;
    const int first = wall->closed ? i + wall->count - span / 2
                                   : rayl_max(0, rayl_min(i - span / 2, wall->count - span));
    for (int j = 0; j < width; j++) window[j] = miss[(first + j * stride) % wall->count];
    const double noise = 6 * gsl_stats_median(window, 1, (size_t)width);
    const double scale = wall->closed ? wall->size : 4 * creal(wall->at[i].z);
    // Rounding alone gives about twice its own tolerance.
    if (noise > MOST_NOISE * scale || noise <= 3.5 * wall->at[i].tolerance) continue;
    rough += noise > 3 * wall->rounding;
    wall->at[i].tolerance = noise, wall->at[i].scattered = true;
  }
  wall->rough = rough > wall->count / 10;
}

// Round numbers are exact if there are few of them, or if they lie on a few straight lines.
static bool is_rounded(const rayl_sampled_wall *wall) {
  if (wall->count < FEWEST_MEASURED) return false;
  for (int i = 0, bends = 0; i < wall->count; i++) {
    const double off = rayl_segment_distance(rayl_sampled_wall_at(wall, i - 1).z,
                                             rayl_sampled_wall_at(wall, i + 1).z, wall->at[i].z);
    if (off > EXACT * wall->size) bends++;
    if (bends > rayl_min(FEWEST_MEASURED, wall->count / 4)) return wall->rounding < wall->size / 15;
  }
  return false;
}

rayl_sampled_wall rayl_sampled_wall_create(rayl_arena *arena, const rayl_outline *outline,
                                           bool closed) {
  rayl_sampled_wall wall = {.closed = closed, .at = RAYL_NEW(arena, rayl_sample, outline->count)};
  for (int i = 0; i < outline->count; i++) {
    const double *const point = outline->points[i];
    wall.at[i] = (rayl_sample){rayl_complex(point[0], point[1]),
                               fmax(outline->rounding[i][0], outline->rounding[i][1]),
                               outline->lines[i], false};
    wall.size = fmax(wall.size, cabs(wall.at[i].z - wall.at[0].z));
    wall.rounding += wall.at[i].tolerance / outline->count;
  }
  const double same = 10 * EXACT * wall.size;
  for (int i = 0; i < outline->count; i++)
    if (i == 0 || cabs(wall.at[i].z - wall.at[wall.count - 1].z) > same)
      wall.at[wall.count++] = wall.at[i];
  if (closed && wall.count > 1 && cabs(wall.at[wall.count - 1].z - wall.at[0].z) <= same)
    wall.count--;

  const bool rounded = is_rounded(&wall);
  for (int i = 0; i < wall.count; i++)
    wall.at[i].tolerance = fmax(rounded ? 0.8 * wall.at[i].tolerance : 0, EXACT * wall.size);
  if (rounded) add_scatter(&wall);
  return wall;
}
