// SPDX-License-Identifier: GPL-3.0-or-later
#include "mesh/meshing/patch.h"

#include "base/numbers.h"

rayl_map_jet rayl_bilinear_at(const double complex corner[4], double complex at) {
  const double u = creal(at), v = cimag(at);
  const double complex bottom = corner[1] - corner[0], top = corner[2] - corner[3];
  const double complex left = corner[3] - corner[0], right = corner[2] - corner[1];
  // In this form, a coordinate that is 0 or 1 at both ends of an edge is exactly that between them.
  const double complex below = corner[0] + u * bottom, above = corner[3] + u * top;
  return (rayl_map_jet){below + v * (above - below),
                        {(1 - v) * bottom + v * top, (1 - u) * left + u * right}};
}

double complex rayl_bilinear_invert(const double complex corner[4], double complex z) {
  // q = a u + b v + c u v, crossed with b + c u, is a quadratic in u. Its slope is the Jacobian.
  const double complex a = corner[1] - corner[0], b = corner[3] - corner[0];
  const double complex c = corner[2] - corner[3] - a, q = z - corner[0];
  const double second = rayl_cross(a, c), first = rayl_cross(a, b) - rayl_cross(q, c);
  const double constant = rayl_cross(q, b);
  const double root = sqrt(fmax(first * first + 4 * second * constant, 0));
  const double u = first > 0 ? 2 * constant / (first + root) : (root - first) / (2 * second);
  return rayl_complex(u, creal((q - a * u) / (b + c * u)));
}

static bool is_curved(const rayl_patch *patch, int k) {
  const int side = patch->edge[k].side;
  return side != RAYL_INTERIOR && patch->sides[side].form != RAYL_STRAIGHT;
}

bool rayl_patch_is_curved(const rayl_patch *patch) {
  return is_curved(patch, 0) || is_curved(patch, 1) || is_curved(patch, 2) || is_curved(patch, 3);
}

rayl_map_jet rayl_patch_at(const rayl_patch *patch, double complex at) {
  rayl_map_jet jet = rayl_bilinear_at(patch->corner, at);
  const double u = creal(at), v = cimag(at);
  const double along[4] = {u, v, 1 - u, 1 - v};
  for (int k = 0; k < 4; k++) {
    if (!is_curved(patch, k)) continue;
    // The edge's departure from its chord fades linearly towards the opposite edge.
    const rayl_stretch edge = patch->edge[k];
    const double s = along[k], weight = along[(k + 3) % 4];
    const rayl_curve_jet curve =
        rayl_side_at(&patch->sides[edge.side], (1 - s) * edge.t[0] + s * edge.t[1]);
    const double complex from = patch->corner[k], to = patch->corner[(k + 1) % 4];
    const double complex bulge = curve.z - ((1 - s) * from + s * to);
    const double complex slope = curve.t * (edge.t[1] - edge.t[0]) - (to - from);
    jet.z += weight * bulge;
    jet.d[k % 2] += (k < 2 ? weight : -weight) * slope;
    jet.d[1 - k % 2] += k == 1 || k == 2 ? bulge : -bulge;
  }
  return jet;
}

static double clamp(double x) { return fmin(fmax(x, 0), 1); }

// Newton's step, or where that would leave the square, the least-squares step along its border.
static double complex step_within(rayl_map_jet jet, double complex at, double complex miss) {
  const double jacobian = rayl_map_jacobian(jet);
  const double now[2] = {creal(at), cimag(at)};
  double next[2] = {now[0] + rayl_cross(miss, jet.d[1]) / jacobian,
                    now[1] + rayl_cross(jet.d[0], miss) / jacobian};
  for (int i = 0; i < 2; i++) {
    if (clamp(next[i]) == next[i] || clamp(next[i]) != now[i]) continue;
    next[1 - i] = now[1 - i] + creal(miss / jet.d[1 - i]);
    break;
  }
  return rayl_complex(clamp(next[0]), clamp(next[1]));
}

double rayl_patch_invert(const rayl_patch *patch, double complex z, double complex *at) {
  enum { MOST_STEPS = 30 };
  rayl_map_jet jet = rayl_patch_at(patch, *at);
  for (int step = 0; step < MOST_STEPS && jet.z != z; step++) {
    const double complex next = step_within(jet, *at, z - jet.z);
    const double change = rayl_size(next - *at);
    *at = next;
    jet = rayl_patch_at(patch, next);
    if (change < 1e-11) break;
  }
  return cabs(z - jet.z);
}

double rayl_patch_quality(const rayl_patch *patch) {
  const int steps = rayl_patch_is_curved(patch) ? 8 : 1;
  double sine = 1, least = INFINITY, most = 0;
  for (int i = 0; i <= steps; i++)
    for (int j = 0; j <= steps; j++) {
      const rayl_map_jet jet = rayl_patch_at(patch, rayl_complex(i, j) / steps);
      const double jacobian = rayl_map_jacobian(jet);
      if (!(jacobian > 0)) return 0;
      sine = fmin(sine, jacobian / sqrt(rayl_abs2(jet.d[0]) * rayl_abs2(jet.d[1])));
      least = fmin(least, jacobian);
      most = fmax(most, jacobian);
    }
  return fmin(sine, 3 * least / most);
}

bool rayl_stretch_is_simple(const rayl_side *sides, rayl_stretch stretch, double turn,
                            double width) {
  enum { POINTS = 24, DEGREE = 7 };
  const rayl_side *const side = &sides[stretch.side];
  const double span = stretch.t[1] - stretch.t[0];
  if (side->form != RAYL_CURVED)
    return side->form == RAYL_STRAIGHT || fabs(side->sweep) * span <= turn * (1 + 1e-9);

  double complex tail[POINTS] = {0}, tangent = 0;
  double turned = 0, length = 0;
  for (int j = 0; j < POINTS; j++) {
    const double angle = RAYL_PI * (j + 0.5) / POINTS;
    const rayl_curve_jet jet = rayl_side_at(side, stretch.t[0] + span * (1 - cos(angle)) / 2);
    if (j) turned += fabs(carg(jet.t / tangent));
    tangent = jet.t;
    length += cabs(jet.t) * span / POINTS;
    for (int n = DEGREE; n < POINTS; n++) tail[n] += (jet.z - side->from) * cos(n * angle);
  }
  const double allowed = 5e-5 * fmin(length, width) + side->misfit;
  for (int n = DEGREE; n < POINTS; n++)
    if (cabs(tail[n]) * 2 / POINTS > allowed) return false;
  return turned <= turn;
}
