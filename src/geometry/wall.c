// SPDX-License-Identifier: GPL-3.0-or-later
#include "geometry/wall.h"

static double curvature_at(const rayl_map_jet *jet, double outward) {
  const double speed = sqrt(rayl_abs2(jet->t));
  return outward * rayl_cross(jet->t, jet->tt) / (speed * speed * speed);
}

const rayl_wall *rayl_wall_create(rayl_arena *arena, const rayl_map *map, int side, int count) {
  if (side == 0 && map->collapsed) return NULL;
  const double outward = side ? 1 : -1;
  rayl_map_jet *const jets = RAYL_NEW(arena, rayl_map_jet, count);
  rayl_metric *const metric = RAYL_NEW(arena, rayl_metric, count);
  double *const curvature = RAYL_NEW(arena, double, count);
  map->row(map, side, 0, count, jets);
  for (int j = 0; j < count; j++) {
    const rayl_map_jet *const jet = &jets[map->separable ? 0 : j];
    metric[j] = rayl_metric_at(jet);
    curvature[j] = curvature_at(jet, outward);
  }
  rayl_wall *const wall = RAYL_NEW(arena, rayl_wall, 1);
  *wall = (rayl_wall){map, side, count, outward, rayl_fourier_full(count), jets, metric, curvature};
  return wall;
}

double complex *rayl_wall_differentiate(rayl_arena *arena, const rayl_wall *wall,
                                        const double complex *values) {
  double complex *const derivative = RAYL_NEW(arena, double complex, wall->count);
  rayl_fourier_differentiate(&wall->fourier, 1, values, derivative);
  for (int j = 0; j < wall->count; j++) derivative[j] /= wall->metric[j].speed;
  return derivative;
}

double complex rayl_wall_integrate(const rayl_wall *wall, const double complex *values) {
  double complex sum = 0;
  for (int j = 0; j < wall->count; j++) sum += values[j] * wall->metric[j].speed;
  return sum * (2 * RAYL_PI / wall->count);
}

// One over the radius of a circle that touches the wall at an angle, and meets it `apart` further
// on. At 0 apart that is the wall's curvature.
typedef struct {
  double bend, angle, apart;
} touching_circle;

// Zero unless the chord is within 30 degrees of the normal, as it is across a neck. A chord along
// the wall would only give the curvature, and that with rounding over its length squared.
static double bend_between(const rayl_wall *wall, const rayl_map_jet *from, double complex to) {
  const double complex chord = to - from->z;
  const double ahead = -wall->outward * rayl_dot(chord, rayl_metric_e1(from));
  return ahead * ahead > 0.75 * rayl_abs2(chord) ? 2 * ahead / rayl_abs2(chord) : 0;
}

static touching_circle circle_at(const rayl_wall *wall, double angle, double apart) {
  const rayl_map_jet jet = rayl_map_at(wall->map, wall->side, angle);
  const double bend =
      apart == 0 ? curvature_at(&jet, wall->outward)
                 : bend_between(wall, &jet, rayl_map_at(wall->map, wall->side, angle + apart).z);
  return (touching_circle){bend, angle, apart};
}

// Climbs from the best sample to the maximum, which must not depend on where the samples lie.
static double greatest_bend(const rayl_wall *wall, touching_circle best) {
  const int sideways = best.apart != 0;
  double step = RAYL_PI / wall->count;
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
double rayl_wall_reach(const rayl_wall *wall) {
  if (wall->map->separable) return wall->curvature[0] > 0 ? 1 / wall->curvature[0] : INFINITY;
  const double step = 2 * RAYL_PI / wall->count;
  touching_circle sharpest = {0}, neck = {0};
  for (int i = 0; i < wall->count; i++) {
    if (wall->curvature[i] > sharpest.bend)
      sharpest = (touching_circle){wall->curvature[i], i * step, 0};
    for (int j = 0; j < wall->count; j++) {
      const double bend = j == i ? 0 : bend_between(wall, &wall->jets[i], wall->jets[j].z);
      if (bend > neck.bend) neck = (touching_circle){bend, i * step, (j - i) * step};
    }
  }
  double bend = greatest_bend(wall, sharpest);
  if (neck.bend > 0.95 * bend) bend = fmax(bend, greatest_bend(wall, neck));
  return bend > 0 ? 1 / bend : INFINITY;
}

// Newton's method on (z - wall) . tangent = 0, from the nearest sample.
static bool nearest_angle(const rayl_wall *wall, double complex z, double within, double *angle) {
  int nearest = 0;
  double least = INFINITY;
  for (int j = 0; j < wall->count; j++) {
    const double square = rayl_abs2(wall->jets[j].z - z);
    if (square < least) least = square, nearest = j;
  }
  const double step = 2 * RAYL_PI / wall->count;
  if (sqrt(least) > within + step * wall->metric[nearest].speed) return false;

  *angle = step * nearest;
  rayl_map_jet jet = wall->jets[nearest];
  for (int iteration = 0; iteration < 20; iteration++) {
    const double slope = rayl_abs2(jet.t) - rayl_dot(z - jet.z, jet.tt);
    const double change = rayl_dot(z - jet.z, jet.t) / fmax(slope, 0.01 * rayl_abs2(jet.t));
    *angle += fmin(fmax(change, -step), step);
    if (fabs(change) < 1e-8) break; // the next would be at rounding
    jet = rayl_map_at(wall->map, wall->side, *angle);
  }
  return true;
}

bool rayl_wall_foot(const rayl_wall *wall, double complex z, double around, double within,
                    rayl_foot *foot) {
  double angle = around;
  if (!wall->map->separable && !nearest_angle(wall, z, within, &angle)) return false;
  const rayl_map_jet jet = rayl_map_at(wall->map, wall->side, angle);
  *foot = (rayl_foot){angle, sqrt(rayl_abs2(z - jet.z)), rayl_metric_e1(&jet),
                      curvature_at(&jet, wall->outward)};
  return foot->distance < within;
}
