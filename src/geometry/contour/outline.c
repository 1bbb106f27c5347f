// SPDX-License-Identifier: GPL-3.0-or-later
#include "geometry/contour/outline.h"

#include "base/numbers.h"
#include "geometry/contour/label.h"
#include "geometry/curve/measures.h"
#include "geometry/fit/fit.h"

enum { FEWEST_POINTS = 7 };

typedef struct {
  rayl_arena *arena;
  const char *file;
  rayl_point_loop points;
  int *lines;
  double size; // the greatest distance from the first point
} survey;

static double complex point(const rayl_outline *outline, int i) {
  return rayl_complex(outline->points[i][0], outline->points[i][1]);
}

// Drops each point that repeats the one before, or at the end the first.
static survey survey_create(rayl_arena *arena, const rayl_outline *outline) {
  survey self = {
      .arena = arena, .file = outline->file, .lines = RAYL_NEW(arena, int, outline->count)};
  double complex *const z = RAYL_NEW(arena, double complex, outline->count);
  double variance = 0;
  for (int i = 0; i < outline->count; i++) {
    self.size = fmax(self.size, cabs(point(outline, i) - point(outline, 0)));
    variance += rayl_square(outline->rounding[i][0]) + rayl_square(outline->rounding[i][1]);
  }
  const double same = 1e-10 * self.size;
  int count = 0;
  for (int i = 0; i < outline->count; i++) {
    if (count > 0 && cabs(point(outline, i) - z[count - 1]) <= same) continue;
    self.lines[count] = outline->lines[i];
    z[count++] = point(outline, i);
  }
  if (count > 1 && cabs(z[count - 1] - z[0]) <= same) count--;
  self.points = (rayl_point_loop){count, z, sqrt(variance / (2 * outline->count))};
  return self;
}

static const char *place(const survey *self, int i) {
  return rayl_arena_format(self->arena, "%s, %s:%d",
                           rayl_point_label(self->arena, self->points.z[i], self->size), self->file,
                           self->lines[i]);
}

static rayl_status check_points(const survey *self) {
  const rayl_point_loop points = self->points;
  if (points.count < FEWEST_POINTS || self->size < 1e-60)
    return rayl_fail(RAYL_INPUT, "has too few distinct points in %s. Export more.", self->file);
  const int gap = rayl_point_loop_gap(points);
  if (gap >= 0)
    return rayl_fail(RAYL_INPUT,
                     "does not close: there is a gap from %s to %s. Give points all round the "
                     "wall, or repeat the first at the end to close it with a straight side.",
                     place(self, gap), place(self, (gap + 1) % points.count));
  const int drawn = rayl_point_loop_drawn_corner(points);
  if (drawn >= 0)
    return rayl_fail(RAYL_INPUT,
                     "has a corner at %s. Give more points around it, or add { smooth = false } to "
                     "join them by straight lines.",
                     place(self, drawn));
  if (points.rounding <= self->size / 15) return RAYL_OK;
  // Round numbers are more often a drawing's exact corners than a smooth wall's rough points.
  const int corner = rayl_point_loop_sharp_turn(points, 0, 0);
  return rayl_fail(RAYL_INPUT,
                   "has a corner at %s, or too few decimals to show a smooth curve. Round the "
                   "corner, or export more decimals.",
                   place(self, rayl_max(corner, 0)));
}

static double noise_of(const survey *self, rayl_fit fit) {
  return fmax(fmax(self->points.rounding / 2, 3 * fit.scatter), 1e-12 * self->size);
}

static bool has_many_digits(const survey *self, rayl_fit fit) {
  return self->points.rounding < 1e-5 * self->size && fit.surplus >= 2;
}

// A tight but smooth bend can look like a corner in the polygon. It is told apart by a fit that is
// too close for luck, and is either very simple or has a bend that is wide beside both the noise
// and the points' spacing.
static int find_corner(const survey *self, rayl_fit fit) {
  if (fit.precise && fit.curve.modes <= (has_many_digits(self, fit) ? 4 : 1)) return -1;
  const double noise = noise_of(self, fit);
  double angle = 0;
  const int corner = rayl_point_loop_corner(self->points, noise, &angle);
  if (fit.surplus < 2)
    return corner >= 0 ? corner : rayl_point_loop_sharp_turn(self->points, noise, 1.2);
  if (corner < 0 || fit.misfit > 3 * noise) return corner;
  const double radius = rayl_curve_least_radius(fit.curve).length;
  const double cut = radius * (1 / cos(fmin(angle, 2) / 2) - 1);
  const double spacing = rayl_point_loop_spacing(self->points, corner);
  // The long steps of a staircase of pixels make shallow kinks of their own.
  if (spacing < 4 * noise && angle < 0.35) return -1;
  return cut > 4 * noise && radius > spacing / 2 ? -1 : corner;
}

// A smooth tip is somewhat sharper than the circle through its three nearest points. Only a fit
// that is too close for luck may be much sharper. Returns the point nearest to any other such bend.
static int find_invented_bend(const survey *self, rayl_fit fit) {
  if (fit.precise && (has_many_digits(self, fit) || fit.curve.modes <= 8)) return -1;
  const rayl_curve_minimum bend = rayl_curve_least_radius(fit.curve);
  if (bend.length >= 0.6 * rayl_point_loop_least_radius(self->points)) return -1;
  int nearest = 0;
  for (int i = 1; i < self->points.count; i++)
    if (cabs(self->points.z[i] - bend.z) < cabs(self->points.z[nearest] - bend.z)) nearest = i;
  return nearest;
}

static rayl_status check_fit(const survey *self, rayl_fit fit) {
  const int stray = rayl_point_loop_stray(self->points, noise_of(self, fit));
  if (stray >= 0)
    return rayl_fail(RAYL_INPUT, "has a stray point at %s. Correct or remove it.",
                     place(self, stray));
  if (!(fit.scatter <= fmax(0.006 * self->size, self->points.rounding / 2)))
    return rayl_fail(RAYL_INPUT,
                     "follows no smooth curve: the best misses %s by %.2g. List the points in "
                     "order along one wall, and enough of them.",
                     place(self, fit.worst), fit.misfit);
  int corner = find_corner(self, fit);
  if (corner < 0) corner = find_invented_bend(self, fit);
  if (corner >= 0)
    return rayl_fail(RAYL_INPUT,
                     "has a corner at %s. Put the points in order and give more of them there, or "
                     "add { smooth = false } to join them by straight lines.",
                     place(self, corner));
  if (fit.misfit > fmax(10 * fit.scatter, fmax(2 * self->points.rounding, 1e-3 * self->size)))
    return rayl_fail(RAYL_INPUT,
                     "has a corner or a stray point at %s, which is %.2g off the smooth curve "
                     "through the others. Correct or remove it.",
                     place(self, fit.worst), fit.misfit);
  return RAYL_OK;
}

static void report(const survey *self, rayl_fit fit, rayl_warnings *warnings) {
  const char *remark = "";
  if (fit.surplus < 2)
    remark = " The points are sparse, so between them the wall may be off by more.";
  else if (!fit.precise)
    remark = " The points are rougher than their digits, and the wall smooths them.";
  rayl_warn(warnings,
            "%s: the wall is a smooth fit with %d Fourier mode%s. Its misfit is at most %.2g (line "
            "%d), and the points are rounded to %.2g.%s",
            self->file, fit.curve.modes, fit.curve.modes == 1 ? "" : "s", fit.misfit,
            self->lines[fit.worst], self->points.rounding, remark);
}

void rayl_outline_warn_of_units(const rayl_outline *outline, rayl_warnings *warnings) {
  if (outline->unconverted)
    rayl_warn(warnings,
              "%s: the header says %s, but the numbers are not converted to metres. Add "
              "{ units = true } to the outline to convert them, or { units = false } to keep them",
              outline->file, outline->unconverted);
}

rayl_status rayl_contour_from_outline(rayl_arena *arena, const rayl_outline *outline,
                                      rayl_warnings *warnings, rayl_curve *curve, double *misfit) {
  RAYL_SCRATCH(scratch);
  rayl_outline_warn_of_units(outline, warnings);
  const survey self = survey_create(&scratch, outline);
  RAYL_TRY(check_points(&self));
  const rayl_fit fit = rayl_fit_curve(arena, self.points);
  RAYL_TRY(check_fit(&self, fit));
  report(&self, fit, warnings);
  *curve = fit.curve;
  *misfit = fit.misfit;
  return RAYL_OK;
}
