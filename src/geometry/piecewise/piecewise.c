// SPDX-License-Identifier: GPL-3.0-or-later
#include "geometry/piecewise/piecewise.h"

#include "base/numbers.h"
#include "geometry/contour/outline.h"
#include "geometry/piecewise/corners.h"
#include "geometry/piecewise/smoothing.h"
#include "geometry/point_loop.h"

enum { MOST_CORNERS = 2000, MOST_BARE_CORNERS = 64, MOST_FILLED = 256 };

// A stray point, or ends that do not meet, would otherwise pass for corners.
static bool is_faulty(const rayl_outline *outline, const rayl_sampled_wall *wall, int corners) {
  RAYL_SCRATCH(scratch);
  double complex *const z = RAYL_NEW(&scratch, double complex, wall->count);
  for (int i = 0; i < wall->count; i++) z[i] = wall->at[i].z;
  const rayl_point_loop points = {wall->count, z, wall->rounding};
  const bool repeats = wall->at[wall->count - 1].line != outline->lines[outline->count - 1];
  if (corners == wall->count) return false;
  return (!repeats && rayl_point_loop_gap(points) == wall->count - 1) ||
         rayl_point_loop_stray(points, wall->at[0].tolerance) >= 0;
}

// The angle between the chords that span `steps` steps before and after a corner.
static double turn_over(const rayl_sampled_wall *wall, int first, int last, int steps) {
  const double complex before =
      rayl_sampled_wall_at(wall, first).z - rayl_sampled_wall_at(wall, first - steps).z;
  const double complex after =
      rayl_sampled_wall_at(wall, last + steps).z - rayl_sampled_wall_at(wall, last).z;
  return fabs(carg(after * conj(before)));
}

// A wedge has the same angle near its tip and far from it, and a smooth tip does not.
static bool is_wedge(const rayl_polyline *polyline, rayl_corner corner) {
  enum { NEAR = 8, FAR = 32 };
  const int first = rayl_polyline_point(polyline, corner.first);
  const int last = rayl_polyline_point(polyline, corner.last);
  if (polyline->wall->count < 4 * FAR || last - first > 2) return false;
  const double near = turn_over(polyline->wall, first, last, NEAR);
  const double far = turn_over(polyline->wall, first, last, FAR);
  return near > 0.5 && fabs(near - far) < 0.1 * fmin(near, RAYL_PI - near);
}

// In doubt, the wall is smooth if a smooth fit succeeds. One that fails may take seconds.
bool rayl_outline_has_corners(const rayl_outline *outline) {
  RAYL_SCRATCH(scratch);
  const rayl_sampled_wall wall = rayl_sampled_wall_create(&scratch, outline, true);
  if (wall.count < 3) return false;
  const rayl_polyline polyline = rayl_polyline_create(&scratch, &wall);
  rayl_corner *corners;
  const int count = polyline.count < 2 ? 0 : rayl_corners_find(&scratch, &polyline, &corners);
  if (count == 0 || is_faulty(outline, &wall, count)) return false;
  for (int i = 0; i < count; i++)
    if (is_wedge(&polyline, corners[i])) return true;
  rayl_warnings unread = {0};
  rayl_curve curve;
  double misfit;
  return rayl_contour_from_outline(&scratch, outline, &unread, &curve, &misfit) != RAYL_OK;
}

typedef struct {
  rayl_sample *points;
  double *t;
  int count;
} run;

// A step much longer than its neighbours is a straight stretch, given by its ends.
static int parts_of_step(const rayl_sampled_wall *wall, int i, int first, int last) {
  double steps[3];
  for (int j = 0; j < 3; j++)
    steps[j] = cabs(rayl_sampled_wall_at(wall, i + j).z - rayl_sampled_wall_at(wall, i + j - 1).z);
  const double ratio =
      steps[1] / fmin(i > first ? steps[0] : INFINITY, i + 1 < last ? steps[2] : INFINITY);
  return ratio > 6 ? (int)fmin(ratio, MOST_FILLED) : 1;
}

// The parameter is the length along the polyline, which noise does not lengthen.
static run gather(rayl_arena *arena, const rayl_polyline *s, rayl_corner from, rayl_corner to) {
  const rayl_sampled_wall *const wall = s->wall;
  const int first = rayl_polyline_point(s, from.last), last = rayl_polyline_point(s, to.first);
  int room = 3;
  for (int i = first; i < last; i++) room += parts_of_step(wall, i, first, last);
  run r = {RAYL_NEW(arena, rayl_sample, room), RAYL_NEW(arena, double, room), 1};
  r.points[0] = rayl_sampled_wall_at(wall, first);
  r.points[0].z = from.z;
  for (int v = from.last; v < to.first; v++) {
    const int end = rayl_polyline_point(s, v + 1);
    const double complex a = r.points[r.count - 1].z,
                         b = v + 1 == to.first ? to.z : rayl_sampled_wall_at(wall, end).z;
    const double start = r.t[r.count - 1];
    for (int i = rayl_polyline_point(s, v); i < end; i++) {
      const double complex before = r.points[r.count - 1].z;
      rayl_sample next = rayl_sampled_wall_at(wall, i + 1);
      const double complex after = i + 1 == end ? b : next.z;
      for (int parts = parts_of_step(wall, i, first, last), j = 1; j <= parts; j++, r.count++) {
        next.z = j == parts ? after : before + (after - before) * j / parts;
        r.points[r.count] = next;
        r.t[r.count] = fmax(r.t[r.count - 1],
                            start + fmin(cabs(b - a), rayl_dot(next.z - a, b - a) / cabs(b - a)));
      }
    }
  }
  return r;
}

static void report(const rayl_outline *outline, const rayl_sampled_wall *wall, rayl_loop sides,
                   rayl_warnings *warnings) {
  int forms[3] = {0};
  double misfit = 0;
  for (int i = 0; i < sides.count; i++)
    forms[sides.sides[i].form]++, misfit = fmax(misfit, sides.sides[i].misfit);
  const int corners = sides.count - !wall->closed;
  rayl_warn(warnings,
            "%s: the %s has %d corner%s; of its sides %d are straight, %d arcs and %d smooth fits. "
            "Its misfit is at most %.2g, and the points are rounded to %.2g.%s",
            outline->file, wall->closed ? "wall" : "profile", corners, corners == 1 ? "" : "s",
            forms[RAYL_STRAIGHT], forms[RAYL_ARC], forms[RAYL_CURVED], misfit, wall->rounding,
            wall->rough ? " They are rougher than their digits, and the wall smooths them." : "");
  rayl_outline_warn_of_units(outline, warnings);
}

rayl_status rayl_piecewise_append(rayl_arena *arena, const rayl_outline *outline, bool closed,
                                  rayl_warnings *warnings, rayl_loop *loop) {
  RAYL_SCRATCH(scratch);
  const rayl_sampled_wall wall = rayl_sampled_wall_create(&scratch, outline, closed);
  const rayl_polyline polyline = rayl_polyline_create(&scratch, &wall);
  rayl_corner *corners;
  const int count = rayl_corners_find(&scratch, &polyline, &corners), before = loop->count;
  if (count > MOST_CORNERS || (count > MOST_BARE_CORNERS && count > wall.count / 3))
    return rayl_fail(
        RAYL_INPUT,
        "follows no smooth curve: %d of the %d points of %s are corners. List them in order along "
        "one wall; if they are the vertices of a polygon, add { smooth = false }.",
        count, wall.count, outline->file);
  for (int i = 0; i < count - !closed; i++) {
    rayl_corner to = corners[(i + 1) % count];
    if (i + 1 == count) to.first += polyline.count;
    const run r = gather(&scratch, &polyline, corners[i], to);
    rayl_loop_append(arena, loop, rayl_smooth_side(arena, r.count, r.points, r.t));
  }
  report(outline, &wall, (rayl_loop){loop->count - before, loop->sides + before}, warnings);
  return RAYL_OK;
}
