// SPDX-License-Identifier: GPL-3.0-or-later
// The recurrence of Cox and de Boor, differentiated twice by the product rule.
#include "geometry/section/spline.h"

#include "base/numbers.h"

// The last knot at or before t, of those that start an interval of the curve.
static int interval(const rayl_spline *spline, double t) {
  int low = spline->degree, high = spline->count - 1;
  while (low < high) {
    const int middle = (low + high + 1) / 2;
    if (spline->knots[middle] <= t)
      low = middle;
    else
      high = middle - 1;
  }
  return low;
}

int rayl_spline_basis(const rayl_spline *spline, double t,
                      double basis[3][RAYL_MAX_SPLINE_DEGREE + 1]) {
  const int at = interval(spline, t);
  basis[0][0] = 1, basis[1][0] = basis[2][0] = 0;
  for (int degree = 1; degree <= spline->degree; degree++) {
    double carried[3] = {0};
    for (int j = 0; j < degree; j++) {
      const double left = spline->knots[at + j + 1 - degree], right = spline->knots[at + j + 1];
      double lower = 0;
      for (int d = 0; d < 3; d++) {
        const double share = basis[d][j] / (right - left);
        basis[d][j] = carried[d] + (right - t) * share - d * lower;
        carried[d] = (t - left) * share + d * lower;
        lower = share;
      }
    }
    for (int d = 0; d < 3; d++) basis[d][degree] = carried[d];
  }
  return at - spline->degree;
}

// origin + wz / w, from both with their two derivatives.
static rayl_curve_jet quotient(double complex origin, const double complex wz[3],
                               const double w[3]) {
  const double inverse = 1 / w[0];
  const double complex z = wz[0] * inverse, dz = (wz[1] - w[1] * z) * inverse;
  return (rayl_curve_jet){origin + z, dz, (wz[2] - 2 * w[1] * dz - w[2] * z) * inverse};
}

rayl_curve_jet rayl_spline_at(const rayl_spline *spline, double t) {
  double basis[3][RAYL_MAX_SPLINE_DEGREE + 1], w[3] = {0};
  double complex wz[3] = {0};
  const double(*const points)[3] = spline->points + rayl_spline_basis(spline, t, basis);
  const double complex origin = rayl_complex(points[0][0], points[0][1]);
  for (int j = 0; j <= spline->degree; j++)
    for (int d = 0; d < 3; d++) {
      w[d] += basis[d][j] * points[j][2];
      wz[d] += basis[d][j] * points[j][2] * (rayl_complex(points[j][0], points[j][1]) - origin);
    }
  return quotient(origin, wz, w);
}

// A side is evaluated at every point of a mesh, and Horner's rule is many times faster than the
// recurrence. Each interval has the powers of t - middle in w (z - origin) and in w.
typedef struct {
  double complex wz;
  double w;
} term;

typedef struct {
  const rayl_spline *spline;
  term *terms; // [interval][power]
} polynomial_pieces;

static double complex origin_of(const rayl_spline *spline, int at) {
  return rayl_complex(spline->points[at][0], spline->points[at][1]);
}

static double middle_of(const rayl_spline *spline, int at) {
  return (spline->knots[at] + spline->knots[at + 1]) / 2;
}

// De Boor's algorithm, on polynomials in place of numbers.
static void expand(const rayl_spline *spline, int at, term *terms) {
  const int degree = spline->degree, first = at - degree;
  term d[RAYL_MAX_SPLINE_DEGREE + 1][RAYL_MAX_SPLINE_DEGREE + 1] = {0};
  for (int j = 0; j <= degree; j++) {
    const double w = spline->points[first + j][2];
    d[j][0] = (term){w * (origin_of(spline, first + j) - origin_of(spline, at)), w};
  }
  for (int stage = 1; stage <= degree; stage++)
    for (int j = degree; j >= stage; j--) {
      const double left = spline->knots[first + j], right = spline->knots[at + 1 + j - stage];
      const double slope = 1 / (right - left), share = (middle_of(spline, at) - left) * slope;
      term lower = {0};
      for (int n = 0; n <= stage; n++) {
        const term below = d[j - 1][n], step = {d[j][n].wz - below.wz, d[j][n].w - below.w};
        d[j][n] = (term){below.wz + share * step.wz + slope * lower.wz,
                         below.w + share * step.w + slope * lower.w};
        lower = step;
      }
    }
  RAYL_COPY(terms, d[degree], degree + 1);
}

static rayl_curve_jet evaluate(const void *shape, double t) {
  const polynomial_pieces *const pieces = shape;
  const rayl_spline *const spline = pieces->spline;
  const int at = interval(spline, t);
  const term *const terms = pieces->terms + at * (spline->degree + 1);
  const double u = t - middle_of(spline, at);
  double w[3] = {0};
  double complex wz[3] = {0};
  for (int n = spline->degree; n >= 0; n--) {
    wz[2] = wz[2] * u + 2 * wz[1], wz[1] = wz[1] * u + wz[0], wz[0] = wz[0] * u + terms[n].wz;
    w[2] = w[2] * u + 2 * w[1], w[1] = w[1] * u + w[0], w[0] = w[0] * u + terms[n].w;
  }
  return quotient(origin_of(spline, at), wz, w);
}

rayl_side rayl_spline_side(rayl_arena *arena, const rayl_spline *spline) {
  polynomial_pieces *const pieces = RAYL_NEW(arena, polynomial_pieces, 1);
  *pieces =
      (polynomial_pieces){spline, RAYL_NEW(arena, term, (spline->count * (spline->degree + 1)))};
  for (int at = spline->degree; at < spline->count; at++)
    if (spline->knots[at] < spline->knots[at + 1])
      expand(spline, at, pieces->terms + at * (spline->degree + 1));
  return rayl_side_curved(evaluate, pieces, spline->knots[spline->degree],
                          spline->knots[spline->count]);
}
