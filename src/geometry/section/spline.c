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
  const double complex z = wz[0] / w[0], dz = (wz[1] - w[1] * z) / w[0];
  return (rayl_curve_jet){origin + z, dz, (wz[2] - 2 * w[1] * dz - w[2] * z) / w[0]};
}

static rayl_curve_jet evaluate(const void *spline, double t) { return rayl_spline_at(spline, t); }

rayl_side rayl_spline_side(const rayl_spline *spline) {
  return rayl_side_curved(evaluate, spline, spline->knots[spline->degree],
                          spline->knots[spline->count]);
}
