// SPDX-License-Identifier: GPL-3.0-or-later
#include "geometry/section/create.h"

#include "base/numbers.h"
#include "geometry/contour/contour.h"
#include "geometry/piecewise/piecewise.h"
#include "geometry/section/polygon.h"
#include "geometry/section/validate.h"

static rayl_curve_jet series_at(const void *curve, double t) {
  return rayl_curve_at(*(const rayl_curve *)curve, t);
}

static rayl_side circle(double complex centre, double complex arm) {
  return rayl_side_arc(centre + arm, centre + arm, centre, 2 * RAYL_PI);
}

static rayl_status smooth_side(rayl_arena *arena, const rayl_problem *problem,
                               const rayl_case_loop *given, rayl_warnings *warnings,
                               rayl_side *side) {
  const rayl_case_wall wall = {.name = problem->definition->walls[given->wall].name,
                               .line = given->line,
                               .curve = given->curve,
                               .outline = given->outline};
  rayl_contour *const contour = RAYL_NEW(arena, rayl_contour, 1);
  RAYL_TRY(rayl_contour_create(arena, problem, &wall, warnings, contour));
  const double complex *const c = contour->curve.c;
  const bool round = contour->curve.modes == 1 && cabs(c[-1]) <= 1e-14 * (cabs(c[0]) + cabs(c[1]));
  *side = round ? circle(c[0], c[1]) : rayl_side_curved(series_at, &contour->curve, 0, 2 * RAYL_PI);
  side->misfit = contour->misfit;
  return RAYL_OK;
}

static rayl_status cornered_outline(rayl_arena *arena, const rayl_problem *problem,
                                    const rayl_case_loop *given, rayl_warnings *warnings,
                                    rayl_loop *loop) {
  if (rayl_piecewise_append(arena, given->outline, true, warnings, loop) != RAYL_OK)
    return rayl_fail(RAYL_INPUT, "%s:%d: %s %s", problem->definition->file, given->line,
                     given->label, rayl_failure());
  for (int i = 0; i < loop->count; i++)
    loop->sides[i].wall = given->wall, loop->sides[i].line = given->line;
  return RAYL_OK;
}

static rayl_status create_loop(rayl_arena *arena, const rayl_problem *problem,
                               const rayl_case_loop *given, rayl_warnings *warnings,
                               rayl_loop *loop) {
  if (given->warning) rayl_warn(warnings, "%s", given->warning);
  if (given->count) return rayl_polygon_create(arena, problem, given, warnings, loop);
  if (given->outline && rayl_outline_has_corners(given->outline))
    return cornered_outline(arena, problem, given, warnings, loop);
  rayl_side side;
  if (given->curve || given->outline)
    RAYL_TRY(smooth_side(arena, problem, given, warnings, &side));
  else
    side = circle(0, given->wall == RAYL_INNER ? problem->setup.inner : problem->setup.outer);
  side.wall = given->wall, side.line = given->line;
  rayl_loop_append(arena, loop, side);
  return RAYL_OK;
}

// A disk, an annulus or a region has a loop for each of its walls.
static const rayl_case_loop *given_loops(rayl_arena *arena, const rayl_case *definition,
                                         int *count) {
  *count = definition->loop_count;
  if (*count) return definition->loops;
  rayl_case_loop *const loops = RAYL_NEW(arena, rayl_case_loop, RAYL_SIDES);
  for (int i = RAYL_OUTER; i >= RAYL_INNER && definition->walls[i].line; i--) {
    const rayl_case_wall *const wall = &definition->walls[i];
    loops[(*count)++] =
        (rayl_case_loop){.label = i == RAYL_OUTER ? "the outer wall" : "the inner wall",
                         .line = wall->line,
                         .wall = i,
                         .curve = wall->curve,
                         .outline = wall->outline};
  }
  return loops;
}

static void mark_axis(rayl_loop loop, double touch) {
  for (int i = 0; i < loop.count; i++) {
    rayl_side *const side = &loop.sides[i], *const next = &loop.sides[(i + 1) % loop.count];
    if (side->form != RAYL_STRAIGHT || fabs(creal(side->from)) > touch ||
        fabs(creal(side->to)) > touch)
      continue;
    side->wall = RAYL_AXIS;
    side->from = loop.sides[(i + loop.count - 1) % loop.count].to =
        rayl_complex(0, cimag(side->from));
    side->to = next->from = rayl_complex(0, cimag(next->from));
  }
}

// Moves the sides of all loops into one array.
static void gather(rayl_arena *arena, rayl_loop *loops, rayl_section *section) {
  for (int l = 0; l < section->loop_count; l++) section->side_count += loops[l].count;
  rayl_side *sides = RAYL_NEW(arena, rayl_side, section->side_count);
  section->sides = sides, section->loops = loops;
  for (int l = 0; l < section->loop_count; sides += loops[l++].count)
    loops[l].sides = RAYL_COPY(sides, loops[l].sides, loops[l].count);
}

rayl_status rayl_section_create(rayl_arena *arena, const rayl_problem *problem,
                                rayl_warnings *warnings, rayl_section *section) {
  const rayl_case *const definition = problem->definition;
  *section = (rayl_section){.revolved = definition->shape == RAYL_REVOLVED};
  const rayl_case_loop *const given = given_loops(arena, definition, &section->loop_count);
  rayl_loop *const loops = RAYL_NEW(arena, rayl_loop, section->loop_count);
  for (int l = 0; l < section->loop_count; l++)
    RAYL_TRY(create_loop(arena, problem, &given[l], warnings, &loops[l]));
  gather(arena, loops, section);

  section->low = section->high = section->sides[0].from;
  rayl_loop_enclose(loops[0], &section->low, &section->high);
  section->size = cabs(section->high - section->low);
  if (section->revolved) mark_axis(loops[0], RAYL_SAME_POINT * section->size);
  for (int l = 0; l < section->loop_count; l++) {
    rayl_loop_close(loops[l], l > 0);
    section->area += rayl_loop_area(loops[l]);
  }
  return rayl_section_validate(section, definition, given);
}
