// SPDX-License-Identifier: GPL-3.0-or-later
// One smooth piece of a section's boundary, z(t) for t in [0, 1], with the fluid on its left.
#pragma once

#include "case/case.h"
#include "geometry/curve/curve.h"

typedef enum { RAYL_STRAIGHT, RAYL_ARC, RAYL_CURVED } rayl_side_form;

typedef rayl_curve_jet rayl_side_function(const void *shape, double t);

typedef struct {
  rayl_side_form form;
  int wall;                // its entry in rayl_case.walls, or RAYL_AXIS
  double complex from, to; // `to` is exactly the next side's `from`
  double angle;            // in the fluid at `from`: exactly pi where the tangent is continuous
  double length;
  double misfit; // the farthest that a point of a file lies from it
  int line;      // in the case file

  double complex centre; // of an arc
  double sweep;          // of an arc, in radians; positive if counter-clockwise

  rayl_side_function *function; // of a curved side
  const void *shape;
  double first, last; // the function's parameter at the two ends
  int panels;         // this many equal parts of it are each nearly a parabola
  double top_speed;   // of an arc or a curved side: a bound on |dz/dt|
} rayl_side;

// These three set the form, the ends and the length.
rayl_side rayl_side_straight(double complex from, double complex to);
rayl_side rayl_side_arc(double complex from, double complex to, double complex centre,
                        double sweep);
rayl_side rayl_side_curved(rayl_side_function *function, const void *shape, double first,
                           double last);

// The position and its two derivatives in t. A straight side and an arc have constant speed, and
// no side's speed vanishes. t = 0 and t = 1 give exactly `from` and `to`.
rayl_curve_jet rayl_side_at(const rayl_side *side, double t);

// The part from t = a to t = b, which runs backwards if b < a. Its `angle` is not set.
rayl_side rayl_side_part(const rayl_side *side, double a, double b);

// The unit normal out of the fluid.
static inline double complex rayl_side_normal(rayl_curve_jet jet) {
  return -I * jet.t / cabs(jet.t);
}

// Positive where the side curves around the fluid.
static inline double rayl_side_curvature(rayl_curve_jet jet) {
  const double speed = cabs(jet.t);
  return cimag(conj(jet.t) * jet.tt) / (speed * speed * speed);
}

// The parameter of the side's point nearest to z.
double rayl_side_foot(const rayl_side *side, double complex z);
double rayl_side_foot_within(const rayl_side *side, double complex z, double from, double to);

// The parameter of the side's point that lies farthest in a direction.
double rayl_side_extreme(const rayl_side *side, double complex direction);

// The side's share of its loop's area, half the integral of (z - origin) x dz.
double rayl_side_area(const rayl_side *side, double complex origin);
