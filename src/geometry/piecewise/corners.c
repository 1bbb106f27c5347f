// SPDX-License-Identifier: GPL-3.0-or-later
// A vertex of the polyline is a corner if it turns by more than its two chords explain: each may be
// tilted by the tolerance, and may span a bend like the one at its other end.
#include "geometry/piecewise/corners.h"

#include "base/numbers.h"

static const double LEAST_TURN = 1e-3, SHARP = 0.7; // radians
enum { FEWEST_IN_A_CURVE = 4 };

static rayl_sample vertex(const rayl_polyline *s, int v) {
  return rayl_sampled_wall_at(s->wall, rayl_polyline_point(s, v));
}

static double complex chord(const rayl_polyline *s, int v) {
  return vertex(s, v + 1).z - vertex(s, v).z;
}

static int steps(const rayl_polyline *s, int v) {
  return rayl_polyline_point(s, v + 1) - rayl_polyline_point(s, v);
}

static double turn(const rayl_polyline *s, int v) {
  return steps(s, v - 1) && steps(s, v) ? carg(chord(s, v) * conj(chord(s, v - 1))) : 0;
}

// The angle, of the sign of `sense`, that the wall may make at v with the chord on one `side` of v.
static double allowance(const rayl_polyline *s, int v, int side, double sense) {
  const int far = v + side, own = rayl_min(v, far);
  const double length = cabs(chord(s, own)), beyond = cabs(chord(s, own + side));
  const double tilt = 6 * (vertex(s, v).tolerance + vertex(s, far).tolerance) / length;
  const double bend = copysign(1, sense) * turn(s, far);
  const bool curved = steps(s, own) <= 2 && bend > 0 && bend < SHARP && length < 4 * beyond;
  return tilt + (curved ? 3 * bend * length / (length + beyond) : 0);
}

// A profile's radius jumps between two rows, and not between their neighbours.
static bool is_step(const rayl_polyline *s, int v) {
  if (s->wall->closed || steps(s, v) != 1) return false;
  const int i = rayl_polyline_point(s, v);
  double complex d[3];
  for (int j = 0; j < 3; j++)
    d[j] = rayl_sampled_wall_at(s->wall, i + j).z - rayl_sampled_wall_at(s->wall, i + j - 1).z;
  const double jump = fabs(creal(d[1]));
  return jump > 4 * vertex(s, v).tolerance && jump > 3 * fabs(cimag(d[1])) &&
         jump > 3 * fmax(fabs(creal(d[0])), fabs(creal(d[2])));
}

static bool is_corner(const rayl_polyline *s, int v) {
  if (is_step(s, v - 1) || is_step(s, v)) return true;
  const double angle = turn(s, v);
  return fabs(angle) > LEAST_TURN + allowance(s, v, -1, angle) + allowance(s, v, 1, angle);
}

static double spacing(const rayl_sampled_wall *wall, int i, int side) {
  return cabs(rayl_sampled_wall_at(wall, i + side).z - rayl_sampled_wall_at(wall, i).z);
}

// Whether evenly spaced points go on from v with little turning.
static bool runs_on(const rayl_polyline *s, int v, int side, double angle) {
  const int i = rayl_polyline_point(s, v), own = rayl_min(v, v + side);
  const double ratio = spacing(s->wall, i, side) / spacing(s->wall, i + side, side);
  if (!(ratio > 0.2 && ratio < 5)) return false;
  return steps(s, own) > 2 ||
         fabs(turn(s, v + side)) + fabs(turn(s, v + 2 * side)) < fabs(angle) / 3;
}

// The line of least squares through the points at the start or the `end` of a chord, as a point and
// a direction. A chord that does not reach the next corner may span a bend.
static void fit_line(const rayl_polyline *s, int v, bool end, double complex *centre,
                     double complex *along) {
  const bool straight = fabs(turn(s, end ? v : v + 1)) > SHARP / 3;
  const int count =
      1 + (straight ? steps(s, v) : rayl_max(rayl_min(steps(s, v), 6), steps(s, v) / 3));
  const int first = end ? rayl_polyline_point(s, v + 1) + 1 - count : rayl_polyline_point(s, v);
  double complex moment = 0;
  *centre = 0;
  for (int j = 0; j < count; j++) *centre += rayl_sampled_wall_at(s->wall, first + j).z / count;
  for (int j = 0; j < count; j++) {
    const double complex arm = rayl_sampled_wall_at(s->wall, first + j).z - *centre;
    moment += arm * arm;
  }
  *along = csqrt(moment);
}

static double complex crossing(const rayl_polyline *s, int before, int after) {
  double complex a, u, b, v;
  fit_line(s, before, true, &a, &u);
  fit_line(s, after, false, &b, &v);
  return a + u * rayl_cross(b - a, v) / rayl_cross(u, v);
}

// Whether the chord from v cuts off a corner that fell between two points, or that noise blunted.
static bool is_cut_off(const rayl_polyline *s, int v, double complex *z) {
  const double a = turn(s, v), b = turn(s, v + 1), noise = vertex(s, v).tolerance;
  const double before = allowance(s, v, -1, a + b), after = allowance(s, v + 1, 1, a + b);
  if (!steps(s, v - 1) || !steps(s, v + 1) || fabs(a + b) < LEAST_TURN + 2 * (before + after))
    return false;
  const bool blunted = cabs(chord(s, v)) < 24 * noise;
  if (!blunted && (steps(s, v) > 1 || a * b <= 0 || fabs(a) < before || fabs(b) < after))
    return false;
  if (is_step(s, v - 1) || is_step(s, v) || is_step(s, v + 1)) return false;
  if (!runs_on(s, v, -1, a + b) || !runs_on(s, v + 1, 1, a + b)) return false;
  *z = crossing(s, v - 1, v + 1);
  const double step = fmax(spacing(s->wall, rayl_polyline_point(s, v), -1),
                           spacing(s->wall, rayl_polyline_point(s, v + 1), 1));
  return rayl_segment_distance(vertex(s, v).z, vertex(s, v + 1).z, *z) < step + 3 * noise &&
         (blunted || cabs(chord(s, v)) < 2 * step);
}

// The chord on one side of v, or the next if that is far longer and goes on in the same direction.
static int leading_chord(const rayl_polyline *s, int v, int side) {
  const int own = rayl_min(v, v + side);
  return steps(s, own + side) > 8 * steps(s, own) && !is_corner(s, v + side) ? own + side : own;
}

// Rounding moves a point, but hardly the crossing of the lines through many.
static double complex sharpened(const rayl_polyline *s, int v) {
  const rayl_sample sample = vertex(s, v);
  const double complex z = crossing(s, leading_chord(s, v, -1), leading_chord(s, v, 1));
  return cabs(z - sample.z) < 8 * sample.tolerance ? z : sample.z;
}

// A few bare chords between two corners are too little to show a curve.
static void mark_short_runs(const rayl_polyline *s, bool *marked) {
  for (int v = 0; v < s->count; v++) {
    int end = v + 1;
    while (marked[v] && end < v + FEWEST_IN_A_CURVE && !marked[end % s->count]) end++;
    const bool bare = rayl_polyline_point(s, end) - rayl_polyline_point(s, v) == end - v;
    for (int w = v + 1; bare && end < v + FEWEST_IN_A_CURVE && w < end; w++)
      marked[w % s->count] = true;
  }
}

int rayl_corners_find(rayl_arena *arena, const rayl_polyline *s, rayl_corner **corners) {
  const bool closed = s->wall->closed;
  bool *const marked = RAYL_NEW(arena, bool, s->count);
  bool *const cut = RAYL_NEW(arena, bool, s->count);
  double complex *const tip = RAYL_NEW(arena, double complex, s->count);
  for (int v = 0; v < s->count; v++) marked[v] = (!closed && v == 0) || is_corner(s, v);
  for (int v = 0; v < s->count; v++) {
    const int next = (v + 1) % s->count;
    cut[v] = !cut[(v + s->count - 1) % s->count] && !cut[next] && is_cut_off(s, v, &tip[v]);
    if (cut[v]) marked[v] = marked[next] = true;
  }
  mark_short_runs(s, marked);

  int count = 0;
  *corners = RAYL_NEW(arena, rayl_corner, s->count + 1);
  for (int v = 0; v < s->count; v++)
    if (cut[v])
      (*corners)[count++] = (rayl_corner){tip[v], v, v + 1};
    else if (marked[v] && !cut[(v + s->count - 1) % s->count])
      (*corners)[count++] =
          (rayl_corner){!closed && v == 0 ? vertex(s, 0).z : sharpened(s, v), v, v};
  if (!closed) (*corners)[count++] = (rayl_corner){vertex(s, s->count).z, s->count, s->count};
  return count;
}
