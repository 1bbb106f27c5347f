// SPDX-License-Identifier: GPL-3.0-or-later
// How far a wall's normals run before they meet, and the foot of the normal through a point.
#include "strip/wall.h"

// One over the radius of a circle that touches the wall at an angle, and meets it `apart` further
// on. At 0 apart that is the wall's curvature.
typedef struct {
  double bend, angle, apart;
} touching_circle;

// Zero unless the chord is within 30 degrees of the normal, as it is across a neck. A chord along
// the wall would only give the curvature, and that with rounding over its length squared.
static double bend_between(const rayl_strip_wall *wall, const rayl_map_jet *from,
                           double complex to) {
  const double complex chord = to - from->z;
  const double ahead = -wall->outward * rayl_dot(chord, rayl_metric_e1(from));
  return ahead * ahead > 0.75 * rayl_abs2(chord) ? 2 * ahead / rayl_abs2(chord) : 0;
}

static touching_circle circle_at(const rayl_strip_wall *wall, double angle, double apart) {
  const rayl_map_jet jet = rayl_map_at(wall->map, wall->base.boundary, angle);
  const double bend =
      apart == 0
          ? rayl_strip_curvature(&jet, wall->outward)
          : bend_between(wall, &jet, rayl_map_at(wall->map, wall->base.boundary, angle + apart).z);
  return (touching_circle){bend, angle, apart};
}

// Climbs from the best sample to the maximum, which must not depend on where the samples lie.
static double greatest_bend(const rayl_strip_wall *wall, touching_circle best) {
  const int sideways = best.apart != 0;
  double step = RAYL_PI / wall->fourier.count;
  for (int round = 0; best.bend > 0 && step > 1e-7 && round < 100; round++) {
    const touching_circle centre = best;
    for (int i = -1; i <= 1; i++)
      for (int j = -sideways; j <= sideways; j++) {
        const touching_circle next =
            circle_at(wall, centre.angle + i * step, centre.apart + j * step);
        if (next.bend > best.bend * (1 + 1e-14)) best = next;
      }
    if (best.bend == centre.bend) step /= 4;
  }
  return best.bend;
}

// The least circle in the fluid that touches the wall and meets it again lies in the sharpest
// bend, or spans a neck with its diameter.
double rayl_strip_wall_reach(const rayl_wall *base) {
  const rayl_strip_wall *const wall = rayl_strip_wall_of(base);
  if (wall->map->separable)
    return wall->base.curvature[0][0] > 0 ? 1 / wall->base.curvature[0][0] : INFINITY;
  const double step = 2 * RAYL_PI / wall->fourier.count;
  touching_circle sharpest = {0}, neck = {0};
  for (int i = 0; i < wall->fourier.count; i++) {
    if (wall->base.curvature[0][i] > sharpest.bend)
      sharpest = (touching_circle){wall->base.curvature[0][i], i * step, 0};
    for (int j = 0; j < wall->fourier.count; j++) {
      const double bend = j == i ? 0 : bend_between(wall, &wall->jets[i], wall->jets[j].z);
      if (bend > neck.bend) neck = (touching_circle){bend, i * step, (j - i) * step};
    }
  }
  double bend = greatest_bend(wall, sharpest);
  if (neck.bend > 0.95 * bend) bend = fmax(bend, greatest_bend(wall, neck));
  return bend > 0 ? 1 / bend : INFINITY;
}

// Newton's method on (z - wall) . tangent = 0, from the nearest sample.
static bool nearest_angle(const rayl_strip_wall *wall, double complex z, double within,
                          double *angle) {
  int nearest = 0;
  double least = INFINITY;
  for (int j = 0; j < wall->fourier.count; j++) {
    const double square = rayl_abs2(wall->jets[j].z - z);
    if (square < least) least = square, nearest = j;
  }
  const double step = 2 * RAYL_PI / wall->fourier.count;
  if (sqrt(least) > within + step * wall->metric[nearest].speed) return false;

  *angle = step * nearest;
  rayl_map_jet jet = wall->jets[nearest];
  for (int iteration = 0; iteration < 20; iteration++) {
    const double slope = rayl_abs2(jet.t) - rayl_dot(z - jet.z, jet.tt);
    const double change = rayl_dot(z - jet.z, jet.t) / fmax(slope, 0.01 * rayl_abs2(jet.t));
    *angle += fmin(fmax(change, -step), step);
    if (fabs(change) < 1e-8) break; // the next would be at rounding
    jet = rayl_map_at(wall->map, wall->base.boundary, *angle);
  }
  return true;
}

bool rayl_strip_wall_foot(const rayl_wall *base, const double point[3], rayl_place place,
                          double within, rayl_foot *foot) {
  const rayl_strip_wall *const wall = rayl_strip_wall_of(base);
  const double complex z = rayl_complex(point[0], point[1]);
  double angle = place.at[1];
  *foot = (rayl_foot){.distance = INFINITY};
  if (!wall->map->separable && !nearest_angle(wall, z, within, &angle)) return false;
  const rayl_map_jet jet = rayl_map_at(wall->map, base->boundary, angle);
  const double distance = sqrt(rayl_abs2(z - jet.z));
  if (!(distance < within)) return false;
  const double complex n = wall->outward * rayl_metric_e1(&jet);
  *foot = (rayl_foot){.distance = distance,
                      .at = {angle},
                      .frame = {{creal(n), cimag(n)}, {-cimag(n), creal(n)}, {0, 0, 1}},
                      .curvature = {rayl_strip_curvature(&jet, wall->outward)}};
  return true;
}
