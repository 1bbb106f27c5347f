// SPDX-License-Identifier: GPL-3.0-or-later
// The section of a run's report on what harmonic 1 does at each named wall.
#include "base/numbers.h"
#include "report/run.h"
#include "report/units.h"

static double complex complex_of(const json_t *pair) {
  return rayl_complex(rayl_stored_number(json_array_get(pair, 0)),
                      rayl_stored_number(json_array_get(pair, 1)));
}

static const char *polar(rayl_arena *arena, const json_t *pair, const char *units) {
  const double complex value = complex_of(pair);
  const char *const size = rayl_units_format(arena, cabs(value), 5, units);
  if (value == 0 || !isfinite(cabs(value))) return size;
  return rayl_arena_format(arena, "%s ∠ %.1f°", size, carg(value) * 180 / RAYL_PI);
}

void rayl_run_add_walls(const rayl_run_view *view, const json_t *summary) {
  json_t *const walls = json_object_get(summary, "walls");
  if (json_object_size(walls) == 0) return;
  RAYL_SCRATCH(scratch);
  const rayl_units *const units = &view->units;
  const bool solid = rayl_result_dimension(&view->result) == 3;
  rayl_page_section(view->page, "Walls");
  rayl_page_text(view->page, RAYL_PLAIN,
                 "Amplitudes and phases of harmonic 1%s. The flow and the power count out of the "
                 "fluid, and the force is that of the fluid on the wall.",
                 solid ? "" : ", for a unit of depth");
  rayl_page_row(view->page,
                (const char *[]){"wall", solid ? "area" : "length", "mean pressure", "flow",
                                 "power", "force x", "force y", solid ? "force z" : NULL, NULL});
  const char *name = NULL;
  const json_t *wall = NULL;
  json_object_foreach(walls, name, wall) {
    const char *cells[9] = {
        name, rayl_units_format(&scratch, rayl_stored_member(wall, "area"), 5, units->area),
        polar(&scratch, json_object_get(wall, "pressure"), units->pressure),
        polar(&scratch, json_object_get(wall, "flow"), units->flow),
        rayl_units_format(&scratch, rayl_stored_member(wall, "power"), 5, units->power)};
    for (size_t c = 0; c < (solid ? 3U : 2U); c++)
      cells[5 + c] =
          polar(&scratch, json_array_get(json_object_get(wall, "force"), c), units->force);
    rayl_page_row(view->page, cells);
  }
}
