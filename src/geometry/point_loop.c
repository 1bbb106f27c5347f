// SPDX-License-Identifier: GPL-3.0-or-later
#include "geometry/point_loop.h"

#include <stdlib.h>

#include "base/arena.h"
#include "base/numbers.h"

// A polygon through some of the points, with sides long enough that noise hardly turns them.
typedef struct {
  int count;
  int *point;
  double *turn, *side; // at each vertex, and after it
} polygon;

static polygon thin(rayl_arena *arena, rayl_point_loop points, double noise) {
  const double shortest = 20 * noise;
  polygon p = {1, RAYL_NEW(arena, int, points.count), RAYL_NEW(arena, double, points.count),
               RAYL_NEW(arena, double, points.count)};
  for (int i = 1; i < points.count; i++)
    if (cabs(points.z[i] - points.z[p.point[p.count - 1]]) >= shortest) p.point[p.count++] = i;
  if (p.count > 1 && cabs(points.z[p.point[p.count - 1]] - points.z[0]) < shortest / 2) p.count--;
  for (int m = 0; m < p.count; m++) {
    const double complex here = points.z[p.point[m]];
    const double complex before = here - points.z[p.point[(m + p.count - 1) % p.count]];
    const double complex after = points.z[p.point[(m + 1) % p.count]] - here;
    p.turn[m] = carg(after * conj(before));
    p.side[m] = cabs(after);
  }
  return p;
}

// The length that belongs to vertex m.
static double span(polygon p, int m) {
  return (p.side[(m + p.count - 1) % p.count] + p.side[m % p.count]) / 2;
}

// A corner that falls between two vertices shares its angle between them.
static int sharpest_corner(polygon p, double noise, double *angle) {
  int corner = -1;
  double strongest = 1;
  for (int m = 0; p.count >= 8 && m < p.count; m++) {
    const int next = (m + 1) % p.count;
    const int around[] = {m + p.count - 2, m + p.count - 1, m + 2, m + 3};
    double curvature = 0;
    for (int j = 0; j < RAYL_LENGTH(around); j++)
      curvature = fmax(curvature, fabs(p.turn[around[j] % p.count]) / span(p, around[j]));
    const double shortest = fmin(p.side[(m + p.count - 1) % p.count], p.side[next]);
    const double smooth =
        3 * curvature * (span(p, m) + span(p, next)) + 4 * noise / shortest + 0.005;
    const double strength = fabs(p.turn[m] + p.turn[next]) / smooth;
    if (strength <= strongest) continue;
    strongest = strength;
    *angle = fmin(fabs(p.turn[m] + p.turn[next]), RAYL_PI);
    corner = p.point[fabs(p.turn[m]) > fabs(p.turn[next]) ? m : next];
  }
  return corner;
}

// Long sides show a shallow corner in rough points, and short ones tell near corners apart.
int rayl_point_loop_corner(rayl_point_loop points, double noise, double *angle) {
  RAYL_SCRATCH(scratch);
  const int corner = sharpest_corner(thin(&scratch, points, noise), noise, angle);
  return corner >= 0 ? corner : sharpest_corner(thin(&scratch, points, noise / 4), noise, angle);
}

// Of vertex m and its neighbours, the one whose removal shortens the polygon most.
static int longest_detour(rayl_point_loop points, polygon p, int m) {
  int worst = m;
  double longest = 0;
  for (int j = m - 1; j <= m + 1; j++) {
    const int before = (j - 1) % p.count, after = (j + 1) % p.count;
    const double detour =
        2 * span(p, j) - cabs(points.z[p.point[after]] - points.z[p.point[before]]);
    if (detour > longest) longest = detour, worst = j;
  }
  return p.point[worst % p.count];
}

// A point out of line turns the polygon one way at its neighbours and as much the other way itself.
int rayl_point_loop_stray(rayl_point_loop points, double noise) {
  enum { REACH = 4 };
  RAYL_SCRATCH(scratch);
  const polygon p = thin(&scratch, points, 0);
  for (int m = p.count; p.count > 4 * REACH && m < 2 * p.count; m++) {
    const double curvature =
        (p.turn[(m - 2) % p.count] + p.turn[(m + 2) % p.count]) / (span(p, m - 2) + span(p, m + 2));
    const double kink = p.turn[m % p.count] - curvature * span(p, m);
    double net = 0, usual = 0;
    for (int j = -REACH; j <= REACH; j++) {
      const double excess = p.turn[(m + j) % p.count] - curvature * span(p, m + j);
      if (abs(j) <= 1)
        net += excess;
      else
        usual = fmax(usual, fabs(excess));
    }
    const double offset = fabs(kink) / (1 / p.side[(m - 1) % p.count] + 1 / p.side[m % p.count]);
    if (fabs(kink) > fmax(3 * fabs(net), 8 * usual) && offset > 10 * noise)
      return longest_detour(points, p, m);
  }
  return -1;
}

int rayl_point_loop_drawn_corner(rayl_point_loop points) {
  RAYL_SCRATCH(scratch);
  const polygon p = thin(&scratch, points, 0);
  for (int m = p.count; m < 2 * p.count; m++) {
    double beside = 0;
    for (int j = 1; j <= 2; j++)
      beside += fabs(p.turn[(m - j) % p.count]) + fabs(p.turn[(m + j) % p.count]);
    if (beside < 1e-9 && fabs(p.turn[m % p.count]) > 0.7) return p.point[m % p.count];
  }
  return -1;
}

int rayl_point_loop_sharp_turn(rayl_point_loop points, double noise, double angle) {
  RAYL_SCRATCH(scratch);
  const polygon p = thin(&scratch, points, noise);
  int sharpest = 0;
  for (int m = 1; m < p.count; m++)
    if (fabs(p.turn[m]) > fabs(p.turn[sharpest])) sharpest = m;
  return fabs(p.turn[sharpest]) > angle ? p.point[sharpest] : -1;
}

static double side(rayl_point_loop points, int i) {
  return cabs(points.z[(i + 1) % points.count] - points.z[i % points.count]);
}

double rayl_point_loop_spacing(rayl_point_loop points, int point) {
  return (side(points, point + points.count - 1) + side(points, point)) / 2;
}

double rayl_point_loop_least_radius(rayl_point_loop points) {
  double least = INFINITY;
  for (int i = 0; i < points.count; i++) {
    const double complex here = points.z[(i + 1) % points.count];
    const double complex before = points.z[i] - here,
                         after = points.z[(i + 2) % points.count] - here;
    const double sides = cabs(before) * cabs(after) * cabs(after - before);
    least = fmin(least, sides / (2 * fabs(rayl_cross(before, after))));
  }
  return least;
}

int rayl_point_loop_gap(rayl_point_loop points) {
  double length = 0, second = 0;
  int widest = 0;
  for (int i = 0; i < points.count; i++) {
    length += side(points, i);
    if (i > 0) second = fmax(second, fmin(side(points, i), side(points, widest)));
    if (side(points, i) > side(points, widest)) widest = i;
  }
  // Either the one gap of an open curve, or a straight stretch given by its ends.
  double nearby = 0;
  for (int j = 1; j <= 3; j++)
    nearby = fmax(nearby, fmax(side(points, widest + j), side(points, widest + points.count - j)));
  const double gap = side(points, widest);
  return gap > fmax(0.1 * length, 3 * second) || gap > fmax(0.05 * length, 6 * nearby) ? widest
                                                                                       : -1;
}
