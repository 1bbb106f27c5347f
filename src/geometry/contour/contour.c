// SPDX-License-Identifier: GPL-3.0-or-later
#include "geometry/contour/contour.h"

#include <stdlib.h>

#include "base/numbers.h"
#include "geometry/contour/formula.h"
#include "geometry/contour/label.h"
#include "geometry/contour/outline.h"
#include "geometry/curve/measures.h"
#include "geometry/curve/parametrisation.h"

// For an outline, with the line of the nearest point.
static const char *place(rayl_arena *arena, const rayl_outline *outline, rayl_curve curve,
                         double complex z) {
  const char *const point = rayl_point_label(arena, z, rayl_curve_size(curve));
  if (!outline) return point;
  int line = 0;
  double least = INFINITY;
  for (int i = 0; i < outline->count; i++) {
    const double distance = cabs(z - rayl_complex(outline->points[i][0], outline->points[i][1]));
    if (distance < least) least = distance, line = outline->lines[i];
  }
  return rayl_arena_format(arena, "%s, %s:%d", point, outline->file, line);
}

// Whether the curve is back at its start, and heading the same way, after one of its `turns`.
static bool is_retraced(rayl_curve curve, int turns) {
  enum { CHECKS = 16 };
  const double size = rayl_curve_size(curve);
  for (int j = 0; j < CHECKS; j++) {
    const double t = 2 * RAYL_PI * j / CHECKS;
    const double complex z = rayl_curve_at(curve, t).z;
    const double again = rayl_curve_foot(curve, z, t + 2 * RAYL_PI / turns);
    if (cabs(rayl_curve_at(curve, again).z - z) > 1e-2 * size) return false;
  }
  return true;
}

static rayl_status check_simple(const rayl_outline *outline, rayl_curve curve) {
  RAYL_SCRATCH(scratch);
  const int turns = abs(rayl_curve_turning_number(curve));
  if (turns > 1 && is_retraced(curve, turns))
    return rayl_fail(RAYL_INPUT, "is traced %d times, through %s. Go round it once.", turns,
                     place(&scratch, outline, curve, rayl_curve_at(curve, 0).z));
  double complex crossing;
  if (rayl_curve_crosses(curve, NULL, &crossing))
    return rayl_fail(RAYL_INPUT, "crosses itself at %s. A wall must bound one area.",
                     place(&scratch, outline, curve, crossing));
  const rayl_curve_minimum bend = rayl_curve_least_radius(curve);
  if (turns != 1 || !(bend.length > 1e-5 * rayl_curve_size(curve)))
    return rayl_fail(RAYL_INPUT,
                     "has a corner or a cusp near %s. Round it, or draw the wall as a polygon with "
                     "a vertex there.",
                     place(&scratch, outline, curve, bend.z));
  return RAYL_OK;
}

rayl_status rayl_contour_create(rayl_arena *arena, const rayl_problem *problem,
                                const rayl_case_wall *given, rayl_warnings *warnings,
                                rayl_contour *wall) {
  *wall = (rayl_contour){0};
  rayl_status status =
      given->outline
          ? rayl_contour_from_outline(arena, given->outline, warnings, &wall->curve, &wall->misfit)
          : rayl_contour_from_formula(arena, given->curve, problem->values, &wall->curve);
  if (status == RAYL_OK) status = check_simple(given->outline, wall->curve);
  if (status != RAYL_OK)
    return rayl_fail(status, "%s:%d: the %s wall %s", problem->definition->file, given->line,
                     given->name, rayl_failure());
  if (rayl_curve_area(wall->curve) < 0) rayl_curve_reverse(wall->curve);
  wall->curve = rayl_curve_smoothest_parameter(arena, wall->curve);
  return RAYL_OK;
}
