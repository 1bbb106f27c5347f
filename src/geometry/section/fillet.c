// SPDX-License-Identifier: GPL-3.0-or-later
// The centre is where the two sides cross once each is moved inwards by the radius. Newton's method
// finds that crossing, and follows it as the radius grows from zero.
#include "geometry/section/fillet.h"

#include "base/numbers.h"

enum { STAGES = 8, ITERATIONS = 30 };

// The parallel curve at `offset` to the left, and its derivative.
static rayl_curve_jet parallel(const rayl_side *side, double t, double offset) {
  const rayl_curve_jet jet = rayl_side_at(side, t);
  return (rayl_curve_jet){.z = jet.z - offset * rayl_side_normal(jet),
                          .t = jet.t * (1 - offset * rayl_side_curvature(jet))};
}

static double clamp(double t) { return fmin(fmax(t, 0), 1); }

static bool find_centre(const rayl_side *before, const rayl_side *after, double offset,
                        rayl_fillet *fillet) {
  const double close =
      1e-10 * fabs(offset) + 1e-14 * (cabs(after->from) + before->length + after->length);
  for (int iteration = 0; iteration < ITERATIONS; iteration++) {
    const rayl_curve_jet a = parallel(before, fillet->leaves, offset);
    const rayl_curve_jet b = parallel(after, fillet->arrives, offset);
    fillet->arc.centre = a.z;
    if (cabs(b.z - a.z) <= close) return true;
    fillet->leaves = clamp(fillet->leaves + rayl_cross(b.z - a.z, b.t) / rayl_cross(a.t, b.t));
    fillet->arrives = clamp(fillet->arrives + rayl_cross(b.z - a.z, a.t) / rayl_cross(a.t, b.t));
  }
  return false;
}

bool rayl_fillet_create(const rayl_side *before, const rayl_side *after, double radius,
                        rayl_fillet *fillet) {
  *fillet = (rayl_fillet){.leaves = 1, .arrives = 0};
  const double turn = carg(rayl_side_at(after, 0).t * conj(rayl_side_at(before, 1).t));
  if (radius == 0 || fabs(turn) < 1e-5) return true;
  for (int stage = 1; stage <= STAGES; stage++)
    if (!find_centre(before, after, copysign(radius, turn) * stage / STAGES, fillet)) return false;
  const double complex from = rayl_side_at(before, fillet->leaves).z;
  const double complex to = rayl_side_at(after, fillet->arrives).z, centre = fillet->arc.centre;
  double sweep = carg((to - centre) * conj(from - centre));
  if (sweep * turn < 0) sweep += copysign(2 * RAYL_PI, turn);
  fillet->arc = rayl_side_arc(from, to, centre, sweep);
  return true;
}
