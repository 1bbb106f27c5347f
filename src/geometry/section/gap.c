// SPDX-License-Identifier: GPL-3.0-or-later
// Follows the normal from samples of each side to the next side. Where the tilt of that side
// changes sign between two samples, a line between them is normal at both ends.
#include "geometry/section/gap.h"

#include "base/numbers.h"

enum { MOST_SEGMENTS = 8000, SEGMENTS_PER_PANEL = 8, STRAIGHT_SAMPLES = 4, STEPS = 5 };

typedef struct {
  const rayl_side *side;
  double complex from, to;
  double t, step;
} segment;

typedef struct {
  const rayl_section *section;
  const rayl_case_wall *walls;
  int count;
  segment *segments;
  double least;
  double complex at;
} search;

typedef struct {
  double complex from;
  double length, tilt; // the tilt is the sine of the angle to the far side's normal
  const rayl_side *far;
} chord;

static bool is_mirror(const search *self, const rayl_side *side) {
  return side->wall == RAYL_AXIS || self->walls[side->wall].kind == RAYL_SLIP;
}

static void flatten(rayl_arena *arena, search *self) {
  const rayl_side *const sides = self->section->sides;
  const rayl_side *const end = sides + self->section->side_count;
  const int most = rayl_max(4, MOST_SEGMENTS / self->section->side_count);
  self->segments = RAYL_NEW(arena, segment, most * self->section->side_count);
  for (const rayl_side *side = sides; side < end; side++) {
    const int count =
        side->form == RAYL_STRAIGHT ? 1 : rayl_min(most, SEGMENTS_PER_PANEL * side->panels);
    for (int j = 0; j < count; j++)
      self->segments[self->count++] =
          (segment){side, rayl_side_at(side, (double)j / count).z,
                    rayl_side_at(side, (j + 1.0) / count).z, (double)j / count, 1.0 / count};
  }
}

// The ray crosses the segments first, and Newton's method then finds the side itself.
static chord shoot(const search *self, double complex from, double complex direction) {
  chord result = {from, INFINITY, NAN, NULL};
  double t = 0;
  for (const segment *s = self->segments; s < self->segments + self->count; s++) {
    const double before = rayl_cross(direction, s->from - from),
                 after = rayl_cross(direction, s->to - from);
    if (!(before <= 0 && after >= 0 && before < after))
      continue; // it does not leave the fluid here
    const double part = before / (before - after);
    const double ahead = rayl_dot(direction, s->from + part * (s->to - s->from) - from);
    const double slack = s->side->form == RAYL_STRAIGHT ? 0 : cabs(s->to - s->from) / 8;
    if (ahead > -slack && ahead < result.length)
      result.length = ahead, result.far = s->side, t = s->t + part * s->step;
  }
  for (int i = 0; result.far && i < STEPS; i++) {
    const rayl_curve_jet to = rayl_side_at(result.far, t);
    result.length = rayl_dot(direction, to.z - from);
    result.tilt = rayl_cross(direction, rayl_side_normal(to));
    t = fmin(fmax(t + rayl_cross(direction, from - to.z) / rayl_cross(direction, to.t), 0), 1);
  }
  return result;
}

static chord along_normal(const search *self, const rayl_side *side, double t) {
  const rayl_curve_jet jet = rayl_side_at(side, t);
  return shoot(self, jet.z, -rayl_side_normal(jet));
}

static void consider(search *self, chord c) {
  const double length = c.length * (c.far && is_mirror(self, c.far) ? 2 : 1);
  if (length > RAYL_SAME_POINT * self->section->size && length < self->least)
    self->least = length, self->at = c.from;
}

static void search_side(search *self, const rayl_side *side) {
  const int most = rayl_max(4, MOST_SEGMENTS / self->section->side_count);
  const int count = side->form == RAYL_STRAIGHT ? STRAIGHT_SAMPLES
                                                : rayl_min(most, SEGMENTS_PER_PANEL * side->panels);
  chord last = along_normal(self, side, 0);
  for (int j = 0; j <= count; j++) {
    const chord next = along_normal(self, side, (double)j / count);
    const bool changes = last.tilt * next.tilt < 0;
    const chord root =
        changes ? along_normal(self, side, (j - next.tilt / (next.tilt - last.tilt)) / count)
                : next;
    // The tilt also changes sign in a jump, where the normal passes a corner or grazes a side.
    if (fabs(root.tilt) < (changes ? 0.01 : 1e-6)) consider(self, root);
    last = next;
  }
}

// Lines from a tip to the nearest point of each side, where they are normal and nothing is between.
static void search_tip(search *self, const rayl_side *side) {
  const double complex tangent = rayl_side_at(side, 0).t;
  for (int i = 0; i < self->section->side_count; i++) {
    const rayl_side *const far = &self->section->sides[i];
    if (cabs(side->from - far->from) + cabs(side->from - far->to) > far->length + 2 * self->least)
      continue;
    const double t = rayl_side_foot(far, side->from);
    const double complex step = rayl_side_at(far, t).z - side->from;
    const double length = cabs(step), beyond_normal = carg(step * conj(RAYL_I * tangent));
    if (length == 0 || length >= self->least || beyond_normal < -1e-6 ||
        beyond_normal > side->angle - RAYL_PI + 1e-6)
      continue;
    if (shoot(self, side->from + 1e-3 * step, step / length).length > 0.99 * length)
      consider(self, (chord){side->from, length, 0, far});
  }
}

double rayl_section_gap(const rayl_section *section, const rayl_case_wall *walls,
                        double complex *at) {
  RAYL_SCRATCH(scratch);
  search self = {.section = section, .walls = walls, .least = INFINITY};
  flatten(&scratch, &self);
  const rayl_side *const end = section->sides + section->side_count;
  for (const rayl_side *side = section->sides; side < end; side++)
    if (!is_mirror(&self, side)) search_side(&self, side);
  for (const rayl_side *side = section->sides; side < end; side++)
    if (side->angle > RAYL_PI) search_tip(&self, side);
  *at = self.at;
  return self.least;
}
