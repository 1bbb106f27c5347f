// SPDX-License-Identifier: GPL-3.0-or-later
// The sections of a run's report on what harmonic 1 does at the ports and at each named wall.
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

void rayl_run_add_ports(const rayl_run_view *view, const json_t *summary) {
  const json_t *const ports = json_object_get(summary, "ports");
  const json_t *const matrix = json_object_get(summary, "scattering");
  const size_t count = json_array_size(ports);
  if (count == 0) return;
  RAYL_SCRATCH(scratch);
  const double absorbed = rayl_stored_member(summary, "absorption");
  const double loss = rayl_stored_member(summary, "transmission_loss");
  rayl_page_section(view->page, "Ports");
  if (!isnan(absorbed))
    rayl_page_text(
        view->page, RAYL_PLAIN, "The absorption is %.4g %% of the incident power.%s",
        100 * absorbed,
        isnan(loss) ? "" : rayl_arena_format(&scratch, " The transmission loss is %.4g dB.", loss));
  rayl_page_text(view->page, RAYL_PLAIN,
                 "Each entry is the mean pressure of the wave out of a port, over that of a wave "
                 "into one port alone.");
  const char **const cells = RAYL_NEW(&scratch, const char *, count + 2);
  cells[0] = "out of port";
  for (size_t in = 0; in < count; in++)
    cells[1 + in] = rayl_arena_format(&scratch, "into port %zu", in + 1);
  rayl_page_row(view->page, cells);
  for (size_t out = 0; out < count; out++) {
    const char *const name = json_string_value(json_object_get(json_array_get(ports, out), "name"));
    cells[0] = rayl_arena_format(&scratch, "%zu: %s", out + 1, name ? name : "");
    for (size_t in = 0; in < count; in++) {
      const double complex s = complex_of(json_array_get(json_array_get(matrix, out), in));
      cells[1 + in] = rayl_arena_format(&scratch, "%.5g ∠ %.1f° (%.2f dB)", cabs(s),
                                        carg(s) * 180 / RAYL_PI, 20 * log10(cabs(s)));
    }
    rayl_page_row(view->page, cells);
  }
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
  rayl_page_row(view->page, (const char *[]){"wall", solid ? "area" : "length", "mean pressure",
                                             "flow", "impedance", "power", "force x", "force y",
                                             solid ? "force z" : NULL, NULL});
  const char *name = NULL;
  const json_t *wall = NULL;
  json_object_foreach(walls, name, wall) {
    const char *cells[10] = {
        name,
        rayl_units_format(&scratch, rayl_stored_member(wall, "area"), 5, units->area),
        polar(&scratch, json_object_get(wall, "pressure"), units->pressure),
        polar(&scratch, json_object_get(wall, "flow"), units->flow),
        polar(&scratch, json_object_get(wall, "impedance"), units->impedance),
        rayl_units_format(&scratch, rayl_stored_member(wall, "power"), 5, units->power)};
    for (size_t c = 0; c < (solid ? 3U : 2U); c++)
      cells[6 + c] =
          polar(&scratch, json_array_get(json_object_get(wall, "force"), c), units->force);
    rayl_page_row(view->page, cells);
  }
}
