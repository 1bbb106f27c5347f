// SPDX-License-Identifier: GPL-3.0-or-later
#include "geometry/section/validate.h"

#include "base/numbers.h"
#include "geometry/contour/label.h"
#include "geometry/section/contact.h"
#include "geometry/section/openings.h"

static const double LEAST_ANGLE = 1e-4;

typedef struct {
  rayl_arena *arena;
  const rayl_section *section;
  const rayl_case *definition;
  const rayl_case_loop *given;
} inspection;

static rayl_status fault(const inspection *self, int loop, int line, const char *what,
                         double complex z, const char *remedy) {
  return rayl_fail(RAYL_INPUT, "%s:%d: %s %s at %s. %s", self->definition->file, line,
                   self->given[loop].label, what,
                   rayl_point_label(self->arena, z, self->section->size), remedy);
}

static rayl_status check_axis(const inspection *self, int loop, const rayl_side *before,
                              const rayl_side *side) {
  const double touch = RAYL_SAME_POINT * self->section->size;
  const double t = rayl_side_extreme(side, -1);
  const double complex z = rayl_side_at(side, t).z;
  if (creal(z) < -touch)
    return fault(self, loop, side->line, "reaches beyond the axis", z,
                 "Draw only the half with r >= 0, and close it along r = 0.");
  if (loop > 0 && creal(z) <= touch)
    return fault(self, loop, side->line, "reaches the axis", z,
                 "Draw a body on the axis as a bay of the outer wall.");
  const int axes = (before->wall == RAYL_AXIS) + (side->wall == RAYL_AXIS);
  const bool pinched = creal(side->from) <= touch &&
                       (axes == 0 || (axes == 1 && side->angle > RAYL_PI - LEAST_ANGLE));
  if (pinched || (axes == 0 && creal(z) <= touch && t > 1e-3 && t < 1 - 1e-3))
    return fault(self, loop, side->line, "touches the axis", pinched ? side->from : z,
                 "Keep it clear of the axis, or let it end there at an angle.");
  return RAYL_OK;
}

static rayl_status check_side(const inspection *self, int loop, const rayl_side *before,
                              const rayl_side *side) {
  if (!(fabs(side->angle - RAYL_PI) < RAYL_PI - LEAST_ANGLE))
    return fault(self, loop, side->line, "turns back on itself", side->from,
                 "Open the corner, or cut off its tip.");
  if (side->wall != RAYL_AXIS && self->definition->walls[side->wall].kind == RAYL_SLIP &&
      side->form != RAYL_STRAIGHT)
    return fault(self, loop, side->line, "has a curved side with `slip`", rayl_side_at(side, 0.5).z,
                 "A plane of symmetry is straight: give the straight sides a name of their own.");
  return self->section->revolved ? check_axis(self, loop, before, side) : RAYL_OK;
}

static rayl_status check_contact(const inspection *self) {
  rayl_contact contact;
  if (!rayl_contact_find(self->section, &contact)) return RAYL_OK;
  const int first = contact.loops[0], second = contact.loops[1], line = contact.sides[1]->line;
  if (first == second)
    return fault(self, first, line, "crosses or touches itself", contact.z,
                 "A wall must bound one area: list its vertices in order.");
  return fault(self, second, line,
               rayl_arena_format(self->arena, "crosses or touches %s", self->given[first].label),
               contact.z, "Move or shrink the hole, or draw the two as one wall.");
}

// A point that a loop encloses is nearer to it than a quarter of its length.
static bool is_in_hole(rayl_loop hole, double complex z) {
  double length = 0;
  for (int i = 0; i < hole.count; i++) length += hole.sides[i].length;
  return rayl_loop_nearest(hole, z, length / 4).distance < 0;
}

// Loops that do not meet lie wholly on one side of each other.
static rayl_status check_hole(const inspection *self, int hole) {
  const rayl_loop *const loops = self->section->loops;
  const double complex z = loops[hole].sides[0].from;
  const int line = self->given[hole].line;
  if (rayl_loop_nearest(loops[0], z, INFINITY).distance < 0) {
    const bool around = is_in_hole(loops[hole], loops[0].sides[0].from);
    return fault(self, hole, line, "lies outside the outer wall", z,
                 around ? "Exchange the two." : "Move or remove the hole.");
  }
  for (int other = 1; other < self->section->loop_count; other++)
    if (other != hole && is_in_hole(loops[other], z))
      return fault(self, hole, line,
                   rayl_arena_format(self->arena, "lies inside %s", self->given[other].label), z,
                   "Remove one of the two.");
  return RAYL_OK;
}

rayl_status rayl_section_validate(const rayl_section *section, const rayl_case *definition,
                                  const rayl_case_loop *given) {
  RAYL_SCRATCH(scratch);
  const inspection self = {&scratch, section, definition, given};
  if (!(section->size > 1e-60 && section->size < 1e60) || cabs(section->low) > 1e6 * section->size)
    return fault(&self, 0, given[0].line, "has too few digits for its size", section->low,
                 "Check its units, or move it nearer to the origin.");
  for (int l = 0; l < section->loop_count; l++) {
    const rayl_loop loop = section->loops[l];
    for (int i = 0; i < loop.count; i++)
      RAYL_TRY(
          check_side(&self, l, &loop.sides[(i + loop.count - 1) % loop.count], &loop.sides[i]));
  }
  RAYL_TRY(check_contact(&self));
  for (int hole = 1; hole < section->loop_count; hole++) RAYL_TRY(check_hole(&self, hole));
  return rayl_openings_validate(section, definition);
}
