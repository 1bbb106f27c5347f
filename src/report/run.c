// SPDX-License-Identifier: GPL-3.0-or-later
// The report of a run: the order of its sections, its spectrum and its resolution.
#include "report/run.h"

#include "base/numbers.h"
#include "report/line_plot.h"
#include "report/reports.h"

// NaN where a harmonic lacks the field.
static double *column_of(rayl_arena *arena, const json_t *harmonics, const char *key) {
  double *const values = RAYL_NEW(arena, double, json_array_size(harmonics));
  for (size_t i = 0; i < json_array_size(harmonics); i++)
    values[i] = rayl_stored_member(json_array_get(harmonics, i), key);
  return values;
}

static double *relative(rayl_arena *arena, int count, const double *values) {
  double largest = 0, *const shares = RAYL_NEW(arena, double, count);
  for (int i = 0; i < count; i++) largest = fmax(largest, values[i]);
  for (int i = 0; i < count; i++) shares[i] = values[i] / largest;
  return shares;
}

static void add_spectrum(rayl_arena *arena, const rayl_run_view *view, const json_t *harmonics) {
  const int count = (int)json_array_size(harmonics);
  if (!count) return;
  const double *const k = column_of(arena, harmonics, "k");
  const double *const p = column_of(arena, harmonics, "pressure_l2");
  const double *const v = column_of(arena, harmonics, "velocity_l2");
  const rayl_line_plot plot = {
      .title = "Harmonic spectrum",
      .x = {.name = "harmonic k", .whole = true},
      .y = {.name = "L² norm over the largest", .logarithmic = true},
      .count = 2,
      .curves = {{"pressure", count, k, relative(arena, count, p), RAYL_MARKED},
                 {"velocity", count, k, relative(arena, count, v), RAYL_MARKED}}};
  rayl_page_section(view->page, "Spectrum");
  rayl_page_figure(view->page, "spectrum", rayl_line_plot_draw(arena, &plot),
                   "The size of each harmonic over the whole domain.");
  const rayl_units *const units = &view->units;
  rayl_page_row(view->page, (const char *[]){"harmonic",
                                             rayl_arena_format(arena, "pressure norm [%s · %s]",
                                                               units->pressure, units->root_volume),
                                             rayl_arena_format(arena, "velocity norm [%s · %s]",
                                                               units->velocity, units->root_volume),
                                             NULL});
  for (int i = 0; i < count; i++)
    rayl_page_row(view->page, (const char *[]){rayl_arena_format(arena, "%g", k[i]),
                                               rayl_page_number(arena, p[i]),
                                               rayl_page_number(arena, v[i]), NULL});
}

static void add_decay(rayl_arena *arena, const rayl_run_view *view, const json_t *resolution) {
  const bool meshed = view->result.connectivity.cell_count;
  const bool has_modes = !meshed || rayl_result_dimension(&view->result) == 3;
  rayl_line_plot degrees = {.title =
                                meshed ? "Decay within the elements" : "Decay across the domain",
                            .x = {.name = meshed ? "degree" : "Chebyshev degree", .whole = true},
                            .y = {.name = "coefficient over the largest", .logarithmic = true},
                            .y_floor = 1e-20};
  rayl_line_plot modes = degrees;
  modes.title = meshed ? "Decay around the axis" : "Decay around the domain";
  modes.x.name = "Fourier mode |m|";
  for (int k = 0; k <= view->result.highest_harmonic; k++) {
    const rayl_harmonic_measures *const m = &view->result.measures[k];
    const char *const label = rayl_arena_format(arena, "k = %d", k);
    if (!m->by_degree) continue;
    rayl_line_plot_add(
        &degrees, (rayl_plotted_curve){label, m->degree_count, NULL, m->by_degree, RAYL_MARKED});
    rayl_line_plot_add(
        &modes, (rayl_plotted_curve){label, m->mode_count, NULL, m->by_mode, RAYL_MARKS_ONLY});
  }
  if (!degrees.count) return;
  rayl_page_section(view->page, "Resolution");
  const char *const highest = rayl_arena_format(arena, " Highest Fourier mode: %.0f.",
                                                rayl_stored_member(resolution, "modes"));
  rayl_page_text(view->page, RAYL_PLAIN, "Elements: %g. Degree: %g.%s Unknowns: %.0f.",
                 rayl_stored_member(resolution, "elements"),
                 rayl_stored_member(resolution, "degree"), has_modes ? highest : "",
                 rayl_stored_member(resolution, "unknowns"));
  rayl_run_add_mesh(view);
  rayl_page_figure(view->page, "decay-degree", rayl_line_plot_draw(arena, &degrees),
                   "The coefficients of a resolved harmonic fall below the tolerance.");
  if (has_modes)
    rayl_page_figure(view->page, "decay-mode", rayl_line_plot_draw(arena, &modes),
                     "Modes that a symmetry rules out are absent, or at the level of rounding.");
}

rayl_status rayl_report_run(rayl_arena *arena, const rayl_stored *stored, rayl_page *page) {
  const json_t *const summary = stored->summary;
  if (!json_is_array(json_object_get(summary, "harmonics")))
    return rayl_refuse_damaged(stored->summary_path);
  rayl_run_view view = {page, stored->units,
                        .omega =
                            rayl_stored_member(json_object_get(summary, "parameters"), "omega")};
  RAYL_TRY(rayl_stored_run(arena, stored, "", &view.result));
  view.result.delta = rayl_stored_member(summary, "delta");
  const int highest = view.result.highest_harmonic;
  if (highest < 0) {
    rayl_page_text(page, RAYL_PLAIN, "The run ended before there was any field to draw.");
    return RAYL_OK;
  }

  const bool gridded = view.result.grid.count;
  if (gridded) {
    view.canvas_count = rayl_canvases_create(arena, &view.result,
                                             highest > 0 ? view.result.grid.harmonics[1].p : NULL,
                                             view.units.length, view.canvases);
    for (int k = 1; k <= rayl_min(highest, 2); k++) rayl_run_add_harmonic(&view, k);
    rayl_run_add_streaming(&view);
    rayl_run_add_particles(&view, summary);
    rayl_run_add_profiles(&view);
    rayl_run_add_animation(&view);
  }
  if (view.result.probes.count) {
    rayl_run_add_probes(&view);
    rayl_run_add_sound(&view, summary);
  }
  rayl_run_add_ports(&view, summary);
  rayl_run_add_walls(&view, summary);
  rayl_run_add_power(&view, summary);
  add_spectrum(arena, &view, json_object_get(summary, "harmonics"));
  add_decay(arena, &view, json_object_get(summary, "resolution"));
  for (int k = 3; gridded && k <= highest; k++) rayl_run_add_harmonic(&view, k);
  return RAYL_OK;
}
