// SPDX-License-Identifier: GPL-3.0-or-later
// The tangential velocity and the temperature through a boundary layer, where it is strongest.
#include "base/numbers.h"
#include "io/format.h"
#include "report/line_plot.h"
#include "report/run.h"
#include "report/units.h"
#include "report/wall_cut.h"

static const double DEPTH = 8; // in layer thicknesses

static double *distances(rayl_arena *arena, const rayl_wall_cut *cut, double delta) {
  double *const x = RAYL_NEW(arena, double, cut->count);
  for (int i = 0; i < cut->count; i++) x[i] = cut->points[i].distance / delta;
  return x;
}

// Of a harmonic its amplitude, and of the mean its value.
static void add_curve(rayl_arena *arena, rayl_line_plot *plot, const rayl_wall_cut *cut,
                      rayl_canvas_vector v, int k, rayl_plotted_curve curve) {
  if (!v.c[0]) return;
  double *const y = RAYL_NEW(arena, double, cut->count);
  for (int i = 0; i < cut->count; i++) {
    const double complex value = rayl_wall_cut_tangential(cut, v, i);
    y[i] = k ? cabs(value) : creal(value);
  }
  curve.count = cut->count, curve.y = y;
  rayl_line_plot_add(plot, curve);
}

static const char *place_of(rayl_arena *arena, const rayl_run_view *view,
                            const rayl_wall_cut *cut) {
  const double size = cabs(cut->wall) + view->result.delta;
  const double at[] = {creal(cut->wall), cimag(cut->wall)};
  const char *text[2];
  for (int i = 0; i < 2; i++)
    text[i] = rayl_arena_format(
        arena, "%s = %s", rayl_position_keys[cut->canvas->axes[i]],
        rayl_units_format(arena, fabs(at[i]) < 1e-9 * size ? 0 : at[i], 4, view->units.length));
  return rayl_arena_format(arena, "From the wall at %s, %s", text[0], text[1]);
}

static const char *sense_of(rayl_arena *arena, const rayl_wall_cut *cut) {
  if (cut->canvas->rows && cut->canvas->result->connectivity.period == 0) return "anticlockwise";
  const int main = fabs(cimag(cut->tangent)) > fabs(creal(cut->tangent));
  return rayl_arena_format(arena, "along %s", rayl_position_keys[cut->canvas->axes[main]]);
}

static void add_temperature(const rayl_run_view *view) {
  RAYL_SCRATCH(scratch);
  const rayl_canvas *const canvas = &view->canvases[0];
  const double delta = view->result.delta;
  const rayl_canvas_vector t = {
      {rayl_canvas_sample(&scratch, canvas, view->result.grid.harmonics[1].t)}};
  const rayl_wall_cut cut = rayl_wall_cut_strongest(&scratch, canvas, t, delta, DEPTH * delta);
  if (cut.count < 2) return;
  rayl_line_plot plot = {.title = "Temperature through the layer",
                         .x = {.name = "distance from the wall", .units = "δ"},
                         .y = {.name = "|T₁|", .units = view->units.scalars[RAYL_TEMPERATURE]}};
  add_curve(&scratch, &plot, &cut, t, 1,
            (rayl_plotted_curve){.x = distances(&scratch, &cut, delta)});
  rayl_page_figure(view->page, "layer-t1", rayl_line_plot_draw(&scratch, &plot),
                   rayl_arena_format(&scratch, "%s, where this layer is strongest.",
                                     place_of(&scratch, view, &cut)));
}

static void add_profile(const rayl_run_view *view, int k) {
  RAYL_SCRATCH(scratch);
  const rayl_canvas *const canvas = &view->canvases[0];
  const rayl_samples *const grid = &view->result.grid;
  const double delta = view->result.delta;
  const rayl_canvas_vector whole =
      rayl_canvas_sample_vector(&scratch, canvas, grid->harmonics[k].v);
  const rayl_wall_cut cut = rayl_wall_cut_strongest(&scratch, canvas, whole, delta, DEPTH * delta);
  if (cut.count < 2) return;
  const double *const x = distances(&scratch, &cut, delta);
  rayl_line_plot plot = {.title =
                             k ? "Harmonic 1 through the layer" : "Mean flow through the layer",
                         .x = {.name = "distance from the wall", .units = "δ"},
                         .y = {.name = k ? "tangential amplitude" : "tangential velocity",
                               .units = view->units.velocity}};
  add_curve(&scratch, &plot, &cut, whole, k, (rayl_plotted_curve){k ? "v₁" : "v₀", .x = x});
  add_curve(&scratch, &plot, &cut,
            rayl_canvas_sample_vector(&scratch, canvas, grid->harmonics[k].far_v), k,
            (rayl_plotted_curve){"far field", .x = x, .stroke = RAYL_DASHED});
  if (k == 0)
    add_curve(&scratch, &plot, &cut,
              rayl_canvas_sample_real_vector(&scratch, canvas, grid->lagrangian), k,
              (rayl_plotted_curve){"Lagrangian", .x = x});
  const char *const sense =
      k ? "" : rayl_arena_format(&scratch, " Positive is %s.", sense_of(&scratch, &cut));
  rayl_page_figure(view->page, k ? "layer-v1" : "layer-v0", rayl_line_plot_draw(&scratch, &plot),
                   rayl_arena_format(&scratch, "%s, where this layer is strongest.%s",
                                     place_of(&scratch, view, &cut), sense));
}

void rayl_run_add_profiles(const rayl_run_view *view) {
  RAYL_SCRATCH(scratch);
  const rayl_result *const result = &view->result;
  if (!(result->delta > 0) || result->highest_harmonic < 1 || !result->grid.harmonics[1].v[0])
    return;
  rayl_page_section(view->page, "Boundary layer");
  rayl_page_text(view->page, RAYL_PLAIN, "The layer's thickness is δ = %s.",
                 rayl_units_format(&scratch, result->delta, 4, view->units.length));
  add_profile(view, 1);
  if (result->grid.harmonics[1].t) add_temperature(view);
  if (result->grid.harmonics[0].v[0]) add_profile(view, 0);
}
