// SPDX-License-Identifier: GPL-3.0-or-later
#include "geometry/section/stroke.h"

#include "base/numbers.h"
#include "geometry/contour/label.h"
#include "geometry/section/spline.h"

// How far a formula may miss its vertices, as a share of the polygon's size.
static const double LARGEST_MISS = 1e-5;

// An arc turns by twice the angle between its two chords.
static rayl_status arc_through(double complex from, double complex through, double complex to,
                               rayl_side *side) {
  const double half = carg((to - through) * conj(through - from));
  const double nearest = fmin(cabs(through - from), cabs(to - through));
  if (nearest <= 1e-6 * cabs(to - from) || fabs(half) > RAYL_PI - 1e-6)
    return rayl_fail(RAYL_INPUT, "is no arc: its `through` is at one of its ends, or in line with "
                                 "them but not between them. Give a point halfway along the arc.");
  const double complex centre = (from + to + RAYL_I * (to - from) / tan(half)) / 2;
  *side =
      fabs(half) < 1e-9 ? rayl_side_straight(from, to) : rayl_side_arc(from, to, centre, 2 * half);
  return RAYL_OK;
}

typedef struct {
  rayl_curve_kernel *kernel;
  const double *values;
} formula;

static rayl_curve_jet formula_at(const void *shape, double t) {
  const formula *const f = shape;
  rayl_curve_jet jet;
  f->kernel(f->values, 1, &t, &jet.z, &jet.t, &jet.tt);
  return jet;
}

// A side, plus the linear function that takes its ends exactly to the vertices.
typedef struct {
  rayl_side loose;
  double complex shift, drift;
} pinned;

static rayl_curve_jet pinned_at(const void *shape, double t) {
  const pinned *const p = shape;
  const rayl_curve_jet jet = rayl_side_at(&p->loose, t);
  return (rayl_curve_jet){jet.z + p->shift + t * p->drift, jet.t + p->drift, jet.tt};
}

static void pin(rayl_arena *arena, double complex from, double complex to, rayl_side *side) {
  pinned *const p = RAYL_NEW(arena, pinned, 1);
  *p = (pinned){*side, from - side->from, (to - side->to) - (from - side->from)};
  side->function = pinned_at, side->shape = p, side->first = 0, side->last = 1;
}

// At a kink the first derivative changes by more than the second explains.
static rayl_status check_smooth(const rayl_side *side, double size) {
  enum { SAMPLES = 4096 };
  RAYL_SCRATCH(scratch);
  rayl_curve_jet before = {0};
  for (int i = 0; i <= SAMPLES; i++) {
    const double t = (double)i / SAMPLES;
    const rayl_curve_jet jet = side->function(side->shape, t);
    if (!(cabs(jet.z) < 1e60 && cabs(jet.t) < 1e6 * size && cabs(jet.tt) < 1e12 * size))
      return rayl_fail(RAYL_INPUT,
                       "has a formula that is not finite, or not smooth, at t = %.4g. Write a root "
                       "such as sqrt(1 - t^2) with sin and cos.",
                       t);
    if (cabs(jet.t) < 1e-5 * side->length)
      return rayl_fail(RAYL_INPUT,
                       "has a formula that stands still at t = %.4g. Use a t that moves along the "
                       "side at a steadier pace.",
                       t);
    const double complex jump = jet.t - before.t - (jet.tt + before.tt) / (2 * SAMPLES);
    if (i > 0 && (cabs(jump) > 1e-2 * cabs(jet.t) || rayl_dot(jet.t, before.t) <= 0))
      return rayl_fail(RAYL_INPUT,
                       "has a corner inside its formula, near %s at t = %.4g. Put a vertex there.",
                       rayl_point_label(&scratch, jet.z, size), t);
    before = jet;
  }
  return RAYL_OK;
}

static rayl_status formula_side(rayl_arena *arena, formula given, double complex from,
                                double complex to, double size, rayl_side *side) {
  formula *const f = RAYL_NEW(arena, formula, 1);
  *f = given;
  *side = rayl_side_curved(formula_at, f, 0, 1);
  size = fmax(size, side->length);
  RAYL_TRY(check_smooth(side, size));
  const double complex miss[] = {from - side->from, to - side->to};
  for (int end = 0; end < 2; end++)
    if (cabs(miss[end]) > LARGEST_MISS * size)
      return rayl_fail(RAYL_INPUT,
                       "has a formula that gives %s at t = %d, which is %.2g from its vertex. Make "
                       "it go from this vertex to the next as t goes from 0 to 1.",
                       rayl_point_label(arena, end ? side->to : side->from, size), end,
                       cabs(miss[end]));
  return RAYL_OK;
}

rayl_status rayl_stroke_side(rayl_arena *arena, const rayl_case_side *given, const double *values,
                             const rayl_vertex *start, double complex to, double size,
                             rayl_side *side) {
  const double complex from = rayl_complex(start->x, start->y);
  const double complex through = rayl_complex(start->through_x, start->through_y);
  *side = rayl_side_straight(from, to);
  if (given->stroke == RAYL_FORMULA)
    RAYL_TRY(formula_side(arena, (formula){.kernel = given->formula, .values = values}, from, to,
                          size, side));
  if (given->stroke == RAYL_CIRCLE) *side = rayl_side_arc(from, to, through, 2 * RAYL_PI);
  if (given->stroke == RAYL_SPLINE) *side = rayl_spline_side(arena, given->spline);
  if (!(side->length > 10 * RAYL_SAME_POINT * size))
    return rayl_fail(RAYL_INPUT, "has no length. Remove a vertex; a polygon closes by itself.");
  if (given->stroke == RAYL_THROUGH) RAYL_TRY(arc_through(from, through, to, side));
  if (side->form == RAYL_CURVED) pin(arena, from, to, side);
  side->from = from, side->to = to;
  return RAYL_OK;
}
