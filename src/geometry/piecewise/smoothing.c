// SPDX-License-Identifier: GPL-3.0-or-later
// The spline is a quintic of least squares. Each round moves the points' parameters to their feet,
// and adds a knot to every interval in which a point is still beyond its tolerance.
#include "geometry/piecewise/smoothing.h"

#include <lapacke.h>

#include "base/numbers.h"
#include "geometry/section/spline.h"

enum { DEGREE = 5, BAND = DEGREE + 1, MOST_ROUNDS = 40, CORRECTIONS = 4, MOST_CONTROLS = 2000 };
static const double PINNED = 1e8, STIFFNESS = 1e-12; // weights, beside 1 for a point

typedef struct {
  int count;
  const rayl_sample *points;
  double *t, *miss;
  rayl_spline spline;
  double *knots, (*controls)[3];
} fitting;

// A line or an arc is taken with twice the tolerance, since its ends are no better than that.
static bool measure(const fitting *f, rayl_side *side) {
  const double radius = cabs(side->from - side->centre);
  const double complex chord = side->to - side->from;
  double mean = 0; // over about the last 16 points
  for (int i = 0; i < f->count; i++) {
    const rayl_sample point = f->points[i];
    const double miss = side->form == RAYL_ARC
                            ? cabs(point.z - side->centre) - radius
                            : copysign(rayl_segment_distance(side->from, side->to, point.z),
                                       rayl_cross(chord, point.z - side->from));
    mean += (miss - mean) / 16;
    if (!(fabs(miss) <= 2 * point.tolerance) ||
        (point.scattered && fabs(mean) > 0.4 * point.tolerance))
      return false;
    side->misfit = fmax(side->misfit, fabs(miss));
  }
  return true;
}

// With the centre at middle + i h half, |z - middle|^2 - |half|^2 = 2 h half x (z - middle).
static rayl_side best_arc(const fitting *f, double complex from, double complex to) {
  const double complex middle = (from + to) / 2, half = (to - from) / 2;
  double moment = 0, norm = 0, sweep = 0;
  for (int i = 0; i < f->count; i++) {
    const double height = 2 * rayl_cross(half, f->points[i].z - middle);
    moment += height * (rayl_abs2(f->points[i].z - middle) - rayl_abs2(half));
    norm += height * height;
  }
  const double complex centre = middle + RAYL_I * half * moment / norm;
  for (int i = 1; i < f->count; i++)
    sweep += carg((f->points[i].z - centre) * conj(f->points[i - 1].z - centre));
  return rayl_side_arc(from, to, centre, sweep);
}

static void add_row(double *band, double *load, int size, int first, int width, const double *row,
                    double weight, double complex z) {
  for (int j = 0; j < width; j++) {
    for (int k = j; k < width; k++) band[(first + j) * BAND + k - j] += weight * row[j] * row[k];
    load[first + j] += weight * row[j] * creal(z);
    load[size + first + j] += weight * row[j] * cimag(z);
  }
}

// The normal equations, with a trace of stiffness for control points that no point holds.
static void solve(fitting *f) {
  RAYL_SCRATCH(scratch);
  const int size = f->spline.count;
  const double complex origin = f->points[0].z;
  double *const band = RAYL_NEW(&scratch, double, (size * BAND));
  double *const load = RAYL_NEW(&scratch, double, 2 * size);
  for (int i = 0; i < f->count; i++) {
    double basis[3][RAYL_MAX_SPLINE_DEGREE + 1];
    const int first = rayl_spline_basis(&f->spline, f->t[i], basis);
    add_row(band, load, size, first, f->spline.degree + 1, basis[0],
            i == 0 || i == f->count - 1 ? PINNED : 1, f->points[i].z - origin);
  }
  for (int j = 0; j + 2 < size; j++)
    add_row(band, load, size, j, 3, (double[]){1, -2, 1}, STIFFNESS, 0);
  LAPACKE_dpbsv_work(LAPACK_COL_MAJOR, 'L', size, DEGREE, 2, band, BAND, load, size);
  for (int j = 0; j < size; j++) {
    const double complex z = j == 0          ? origin
                             : j == size - 1 ? f->points[f->count - 1].z
                                             : origin + rayl_complex(load[j], load[size + j]);
    f->controls[j][0] = creal(z), f->controls[j][1] = cimag(z), f->controls[j][2] = 1;
  }
}

static void move_to_feet(fitting *f) {
  for (int i = 1; i < f->count - 1; i++) {
    const rayl_curve_jet jet = rayl_spline_at(&f->spline, f->t[i]);
    const double complex away = f->points[i].z - jet.z;
    f->t[i] = fmin(fmax(f->t[i] + rayl_dot(away, jet.t) / rayl_abs2(jet.t), f->t[i - 1]),
                   f->t[f->count - 1]);
    const double complex miss = f->points[i].z - rayl_spline_at(&f->spline, f->t[i]).z;
    f->miss[i] = copysign(cabs(miss), rayl_cross(jet.t, miss));
  }
}

// Random errors cancel, so the mean of several neighbours is held more tightly than one point.
static bool is_missed(const fitting *f, int i) {
  enum { REACH = 5 };
  const rayl_sample *const point = &f->points[i];
  double mean = 0;
  for (int j = rayl_max(0, i - REACH); point->scattered && j <= rayl_min(i + REACH, f->count - 1);
       j++)
    mean += f->miss[j] / (2 * REACH + 1);
  return fabs(f->miss[i]) > point->tolerance || fabs(mean) > 0.3 * point->tolerance;
}

// A knot that leaves an interval with few points, or one that is short beside their errors, would
// let the spline follow those errors.
static bool has_room(const fitting *f, int first, int last, double shorter) {
  const rayl_sample *const point = &f->points[(first + last) / 2];
  double worst = 0;
  for (int i = first; i <= last; i++) worst = fmax(worst, fabs(f->miss[i]));
  if (worst > 3 * point->tolerance) return last - first >= 3 && shorter > 10 * point->tolerance;
  return last - first >= (point->scattered ? 7 : 2) && shorter > 50 * point->tolerance;
}

// From the last interval to the first, so that a new knot shifts only those that are done.
static bool add_knots(fitting *f) {
  const int before = f->spline.count, degree = f->spline.degree;
  for (int span = before - 1, last = f->count - 2;
       span >= degree && f->spline.count < rayl_min(f->count, MOST_CONTROLS); span--) {
    int first = last + 1;
    bool beyond = false;
    for (; first > 1 && f->t[first - 1] >= f->knots[span]; first--)
      beyond |= is_missed(f, first - 1);
    const int middle = (first + last + 1) / 2;
    const double knot = (f->t[middle - 1] + f->t[middle]) / 2;
    if (beyond &&
        has_room(f, first, last, fmin(knot - f->knots[span], f->knots[span + 1] - knot))) {
      memmove(f->knots + span + 2, f->knots + span + 1,
              (size_t)(f->spline.count++ + degree - span) * sizeof knot);
      f->knots[span + 1] = knot;
    }
    last = first - 1;
  }
  return f->spline.count > before;
}

static rayl_side best_spline(rayl_arena *arena, fitting *f) {
  RAYL_SCRATCH(scratch);
  typedef double control[3];
  const int degree = rayl_min(DEGREE, f->count - 1), most = rayl_min(f->count, MOST_CONTROLS);
  f->miss = RAYL_NEW(&scratch, double, f->count);
  f->knots = RAYL_NEW(arena, double, most + BAND);
  f->controls = RAYL_NEW(arena, control, most);
  f->spline = (rayl_spline){degree, degree + 1, f->knots, (const control *)f->controls};
  for (int j = 0; j <= degree; j++)
    f->knots[j] = f->t[0], f->knots[degree + 1 + j] = f->t[f->count - 1];
  for (int round = 0; round == 0 || (round < MOST_ROUNDS && add_knots(f)); round++)
    for (int correction = 0; correction < CORRECTIONS; correction++) solve(f), move_to_feet(f);

  rayl_spline *const kept = RAYL_NEW(arena, rayl_spline, 1);
  *kept = f->spline;
  rayl_side side = rayl_spline_side(arena, kept);
  for (int i = 0; i < f->count; i++) side.misfit = fmax(side.misfit, fabs(f->miss[i]));
  return side;
}

rayl_side rayl_smooth_side(rayl_arena *arena, int count, const rayl_sample *points, double *t) {
  fitting f = {.count = count, .points = points};
  f.t = t;
  rayl_side side = rayl_side_straight(points[0].z, points[count - 1].z);
  if (measure(&f, &side)) return side;
  side = best_arc(&f, side.from, side.to);
  return side.from != side.to && measure(&f, &side) ? side : best_spline(arena, &f);
}
