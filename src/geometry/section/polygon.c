// SPDX-License-Identifier: GPL-3.0-or-later
#include "geometry/section/polygon.h"

#include <assert.h>

#include "base/numbers.h"
#include "geometry/contour/label.h"
#include "geometry/piecewise/piecewise.h"
#include "geometry/section/fillet.h"
#include "geometry/section/stroke.h"

typedef struct {
  rayl_arena *arena;
  const rayl_problem *problem;
  int count;
  const rayl_case_side *given;
  const rayl_vertex *vertices;
  double size;
} polygon;

static double complex vertex(const polygon *self, int i) {
  return rayl_complex(self->vertices[i % self->count].x, self->vertices[i % self->count].y);
}

static const char *place(const polygon *self, int i) {
  return rayl_point_label(self->arena, vertex(self, i), self->size > 0 ? self->size : 1);
}

static rayl_status draw(const polygon *self, int i, rayl_warnings *warnings, rayl_loop *loop) {
  const rayl_case_side *const given = &self->given[i];
  const int first = loop->count;
  rayl_side side;
  const rayl_status status =
      given->profile ? rayl_piecewise_append(self->arena, given->profile, false, warnings, loop)
                     : rayl_stroke_side(self->arena, given, self->problem->values,
                                        &self->vertices[i], vertex(self, i + 1), self->size, &side);
  if (status != RAYL_OK)
    return rayl_fail(status, "%s:%d: the side from %s to %s %s", self->problem->definition->file,
                     given->line, place(self, i), place(self, i + 1), rayl_failure());
  if (!given->profile) rayl_loop_append(self->arena, loop, side);
  for (int j = first; j < loop->count; j++)
    loop->sides[j].wall = given->wall, loop->sides[j].line = given->line;
  return RAYL_OK;
}

static rayl_status misfit(const polygon *self, int i, const char *reason) {
  return rayl_fail(RAYL_INPUT,
                   "%s:%d: the fillet of radius %.6g at %s does not fit: %s. Make it smaller.",
                   self->problem->definition->file, self->given[i].line, self->vertices[i].fillet,
                   place(self, i), reason);
}

// A side that its fillets use up is left out, as the ends of a slot are.
static rayl_status round_corners(const polygon *self, rayl_loop sharp, rayl_loop *loop) {
  const int count = self->count;
  rayl_fillet *const fillets = RAYL_NEW(self->arena, rayl_fillet, count);
  for (int i = 0; i < count; i++) {
    if (!rayl_fillet_create(&sharp.sides[(i + count - 1) % count], &sharp.sides[i],
                            self->vertices[i].fillet, &fillets[i]))
      return misfit(self, i, "it would reach beyond a side");
    fillets[i].arc.wall = self->given[i].fillet_wall, fillets[i].arc.line = self->given[i].line;
  }
  const double least = 10 * RAYL_SAME_POINT * self->size;
  for (int i = 0; i < count; i++) {
    const double a = fillets[i].arrives, b = fillets[(i + 1) % count].leaves;
    const double left = (b - a) * sharp.sides[i].length;
    if (left < -least)
      return misfit(
          self, i, rayl_arena_format(self->arena, "it overlaps the one at %s", place(self, i + 1)));
    if (fillets[i].arc.length > least) rayl_loop_append(self->arena, loop, fillets[i].arc);
    if (left > least) rayl_loop_append(self->arena, loop, rayl_side_part(&sharp.sides[i], a, b));
  }
  return RAYL_OK;
}

rayl_status rayl_polygon_create(rayl_arena *arena, const rayl_problem *problem,
                                const rayl_case_loop *given, rayl_warnings *warnings,
                                rayl_loop *loop) {
  polygon self = {arena,
                  problem,
                  given->count,
                  problem->definition->sides + given->first,
                  problem->setup.vertices + given->first,
                  0};
  bool rounded = false;
  for (int i = 0; i < self.count; i++) {
    self.size = fmax(self.size, cabs(vertex(&self, i) - vertex(&self, 0)));
    rounded |= self.vertices[i].fillet > 0;
  }
  rayl_loop sharp = {0};
  for (int i = 0; i < self.count; i++) RAYL_TRY(draw(&self, i, warnings, &sharp));
  assert(sharp.sides);
  *loop = rounded ? (rayl_loop){0} : sharp;
  return rounded ? round_corners(&self, sharp, loop) : RAYL_OK;
}
