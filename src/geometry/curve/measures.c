// SPDX-License-Identifier: GPL-3.0-or-later
#include "geometry/curve/measures.h"

#include "base/numbers.h"

// Enough points that their polygon stands for the curve.
static int polygon_size(rayl_curve curve) {
  const int modes = rayl_curve_chop(curve, 1e-6 * rayl_curve_size(curve)).modes;
  return rayl_min(rayl_curve_grid_size(rayl_max(256, 16 * modes)), 4096);
}

double rayl_curve_area(rayl_curve curve) {
  double sum = 0;
  for (int k = -curve.modes; k <= curve.modes; k++) sum += k * rayl_abs2(curve.c[k]);
  return RAYL_PI * sum;
}

double complex rayl_curve_centroid(rayl_curve curve) {
  RAYL_SCRATCH(scratch);
  const int count = polygon_size(curve);
  const double complex *const z = rayl_curve_values(&scratch, curve, 0, count);
  const double complex *const dz = rayl_curve_values(&scratch, curve, 1, count);
  double complex moment = 0;
  for (int j = 0; j < count; j++)
    moment += (z[j] - curve.c[0]) * rayl_cross(z[j] - curve.c[0], dz[j]);
  return curve.c[0] + moment * (2 * RAYL_PI / count) / (3 * rayl_curve_area(curve));
}

double rayl_curve_length(rayl_curve curve) {
  RAYL_SCRATCH(scratch);
  const int count = polygon_size(curve);
  const double complex *const dz = rayl_curve_values(&scratch, curve, 1, count);
  double sum = 0;
  for (int j = 0; j < count; j++) sum += sqrt(rayl_abs2(dz[j]));
  return sum * 2 * RAYL_PI / count;
}

double rayl_curve_foot(rayl_curve curve, double complex point, double t) {
  const double longest_step = 1.0 / (curve.modes + 2);
  for (int iteration = 0; iteration < 12; iteration++) {
    const rayl_curve_jet jet = rayl_curve_at(curve, t);
    const double speed2 = rayl_abs2(jet.t);
    const double stiffness = fmax(speed2 + rayl_dot(jet.z - point, jet.tt), speed2 / 2);
    const double step = rayl_dot(point - jet.z, jet.t) / stiffness;
    t += fmax(-longest_step, fmin(step, longest_step));
    if (!(fabs(step) > 1e-8)) break;
  }
  return t;
}

typedef double curve_measure(const void *context, rayl_curve_jet jet);

// Takes the least of the samples, then halves the step about it.
static rayl_curve_minimum minimise(rayl_curve curve, curve_measure *measure, const void *context) {
  const int count = polygon_size(curve);
  double least = INFINITY, at = 0, step = 2 * RAYL_PI / count;
  for (int j = 0; j < count; j++) {
    const double value = measure(context, rayl_curve_at(curve, j * step));
    if (value < least) least = value, at = j * step;
  }
  for (int halving = 0; halving < 24; halving++) {
    step /= 2;
    const double sides[] = {at - step, at + step};
    for (int j = 0; j < 2; j++) {
      const double value = measure(context, rayl_curve_at(curve, sides[j]));
      if (value < least) least = value, at = sides[j];
    }
  }
  return (rayl_curve_minimum){rayl_curve_at(curve, at).z, at, least};
}

// |z'|^3 / |z' x z''|, with a floor under the divisor so that a cusp gives zero.
static double bend_radius(const void *context, rayl_curve_jet jet) {
  const double size = *(const double *)context, speed2 = rayl_abs2(jet.t);
  return speed2 * sqrt(speed2) / (fabs(rayl_cross(jet.t, jet.tt)) + 1e-14 * size * size);
}

rayl_curve_minimum rayl_curve_least_radius(rayl_curve curve) {
  const double size = rayl_curve_size(curve);
  return minimise(curve, bend_radius, &size);
}

// The second term tells mirror images apart.
static double nearness(const void *context, rayl_curve_jet jet) {
  const double complex offset = jet.z - *(const double complex *)context;
  return -cabs(offset) - 0.1 * rayl_dot(offset, jet.t) / cabs(jet.t);
}

double rayl_curve_landmark(rayl_curve curve, double complex centre) {
  return minimise(curve, nearness, &centre).t;
}

typedef struct {
  rayl_curve curve;
  int count;
  const double complex *z;
} polygon;

static polygon polygon_create(rayl_arena *arena, rayl_curve curve) {
  const int count = polygon_size(curve);
  return (polygon){curve, count, rayl_curve_values(arena, curve, 0, count)};
}

static double depth_inside(const void *context, rayl_curve_jet jet) {
  const polygon *const outer = context;
  int nearest = 0;
  double least = INFINITY;
  for (int j = 0; j < outer->count; j++) {
    const double distance2 = rayl_abs2(outer->z[j] - jet.z);
    if (distance2 < least) least = distance2, nearest = j;
  }
  const double t = rayl_curve_foot(outer->curve, jet.z, 2 * RAYL_PI * nearest / outer->count);
  const rayl_curve_jet foot = rayl_curve_at(outer->curve, t);
  return copysign(cabs(jet.z - foot.z), rayl_cross(foot.t, jet.z - foot.z));
}

rayl_curve_minimum rayl_curve_clearance(rayl_curve inner, rayl_curve outer) {
  RAYL_SCRATCH(scratch);
  const polygon around = polygon_create(&scratch, outer);
  return minimise(inner, depth_inside, &around);
}

static bool segments_cross(double complex a, double complex b, double complex c, double complex d,
                           double complex *place) {
  const double from = rayl_cross(d - c, a - c), to = rayl_cross(d - c, b - c);
  if ((from > 0) == (to > 0)) return false;
  if ((rayl_cross(b - a, c - a) > 0) == (rayl_cross(b - a, d - a) > 0)) return false;
  *place = a + (b - a) * (from / (from - to));
  return true;
}

static double longest_side(polygon p) {
  double longest = 0;
  for (int j = 0; j < p.count; j++)
    longest = fmax(longest, rayl_abs2(p.z[(j + 1) % p.count] - p.z[j]));
  return sqrt(longest);
}

bool rayl_curve_crosses(rayl_curve curve, const rayl_curve *other, double complex *place) {
  RAYL_SCRATCH(scratch);
  const polygon p = polygon_create(&scratch, curve);
  const polygon q = other ? polygon_create(&scratch, *other) : p;
  const double reach2 = rayl_square(longest_side(p) + longest_side(q));
  for (int i = 0; i < p.count; i++) {
    const int first = other ? 0 : i + 2, end = other || i > 0 ? q.count : q.count - 1;
    for (int j = first; j < end; j++)
      if (rayl_abs2(p.z[i] - q.z[j]) <= reach2 &&
          segments_cross(p.z[i], p.z[(i + 1) % p.count], q.z[j], q.z[(j + 1) % q.count], place))
        return true;
  }
  return false;
}

int rayl_curve_turning_number(rayl_curve curve) {
  RAYL_SCRATCH(scratch);
  const int count = polygon_size(curve);
  const double complex *const dz = rayl_curve_values(&scratch, curve, 1, count);
  double angle = 0;
  for (int j = 0; j < count; j++) angle += carg(dz[(j + 1) % count] * conj(dz[j]));
  return (int)lround(angle / (2 * RAYL_PI));
}
