// SPDX-License-Identifier: GPL-3.0-or-later
// The pictures of a run's fields.
#include "base/numbers.h"
#include "report/field_plot.h"
#include "report/run.h"
#include "report/streamlines.h"

enum { FRAMES = 24 };

// One canvas of a run.
typedef struct {
  rayl_arena *arena;
  const rayl_run_view *view;
  const rayl_canvas *canvas;
} picture;

static rayl_field_plot plot_of(const picture *on, const char *title, const char *symbol,
                               const char *units, const double *values) {
  return (rayl_field_plot){.title = title,
                           .length_units = on->view->units.length,
                           .quantity = {.name = symbol, .units = units},
                           .canvas = on->canvas,
                           .values = values};
}

static void show(const picture *on, const char *name, rayl_figure figure, const char *caption) {
  rayl_page_figure(on->view->page, rayl_arena_format(on->arena, "%s%s", name, on->canvas->suffix),
                   figure, rayl_arena_format(on->arena, "%s%s", caption, on->canvas->where));
}

static void add_plot(const picture *on, const char *name, const rayl_field_plot *plot,
                     const char *caption) {
  show(on, name, rayl_field_plot_draw(on->arena, plot).figure, caption);
}

static double *magnitude(const picture *on, rayl_canvas_vector v) {
  double *const values = RAYL_NEW(on->arena, double, on->canvas->count);
  for (int i = 0; i < on->canvas->count; i++) values[i] = rayl_vector_amplitude(v.c, i);
  return values;
}

// Re(u e^{-i angle})
static double *snapshot(const picture *on, const double complex *u, double angle) {
  const double complex turn = rayl_phase(angle);
  double *const values = RAYL_NEW(on->arena, double, on->canvas->count);
  for (int i = 0; i < on->canvas->count; i++) values[i] = rayl_dot(turn, u[i]);
  return values;
}

// The angle in whole degrees, from 0 to 179, at which the snapshot of u has the most energy.
static int fullest_phase(const rayl_canvas *canvas, const double complex *u) {
  double complex sum = 0;
  for (int i = 0; i < canvas->count; i++) sum += u[i] * u[i];
  const double degrees = carg(sum) * 90 / RAYL_PI;
  return isfinite(degrees) ? (int)(lround(degrees) + 180) % 180 : 0;
}

static void add_snapshot(const picture *on, int k, const double complex *p) {
  rayl_arena *const arena = on->arena;
  const int degrees = fullest_phase(on->canvas, p);
  const char *const times = k > 1 ? rayl_arena_format(arena, "%d", k) : "";
  rayl_field_plot plot = plot_of(
      on, rayl_arena_format(arena, "Pressure of harmonic %d at %sωt = %d°", k, times, degrees),
      rayl_arena_format(arena, "p%s", rayl_subscript(arena, k)), on->view->units.pressure,
      snapshot(on, p, degrees * RAYL_PI / 180));
  plot.is_signed = true;
  add_plot(on, rayl_arena_format(arena, "p%d", k), &plot,
           "The pressure at the moment of its fullest swing.");
}

static void add_amplitude(const picture *on, int k, const struct rayl_scalar_field *field,
                          const char *units, rayl_canvas_vector values, const char *remark) {
  rayl_arena *const arena = on->arena;
  const rayl_field_plot plot =
      plot_of(on, rayl_arena_format(arena, "%s amplitude of harmonic %d", field->title, k),
              rayl_arena_format(arena, "|%s%s|", field->symbol, rayl_subscript(arena, k)), units,
              magnitude(on, values));
  add_plot(on, rayl_arena_format(arena, "%s%d-amplitude", field->key, k), &plot,
           rayl_arena_format(arena, "The %s's amplitude%s", field->name, remark));
}

static void add_harmonic(const picture *on, int k) {
  static const struct rayl_scalar_field VELOCITY = {"v", NULL, "v", "velocity", "Velocity"};
  const rayl_harmonic_samples *const h = &on->view->result.grid.harmonics[k];
  for (int s = 0; s < RAYL_SCALAR_FIELDS; s++) {
    if (!h->scalars[s]) continue;
    double complex *const values = rayl_canvas_sample(on->arena, on->canvas, h->scalars[s]);
    if (s == RAYL_PRESSURE) add_snapshot(on, k, values);
    if (k <= 2)
      add_amplitude(on, k, &rayl_scalar_fields[s], on->view->units.scalars[s],
                    (rayl_canvas_vector){{values}},
                    s == RAYL_PRESSURE ? ". A standing wave has dark nodal lines." : ".");
  }
  if (h->v[0])
    add_amplitude(on, k, &VELOCITY, on->view->units.velocity,
                  rayl_canvas_sample_vector(on->arena, on->canvas, h->v),
                  ", boundary layers included.");
}

void rayl_run_add_harmonic(const rayl_run_view *view, int k) {
  if (rayl_harmonic_is_empty(&view->result.grid.harmonics[k])) return;
  RAYL_SCRATCH(scratch);
  rayl_page_section(view->page, rayl_arena_format(&scratch, "Harmonic %d", k));
  for (int i = 0; i < (k <= 2 ? view->canvas_count : 1); i++)
    add_harmonic(&(picture){&scratch, view, &view->canvases[i]}, k);
}

static void add_mean_flow(const picture *on) {
  const rayl_result *const result = &on->view->result;
  const rayl_canvas_vector v =
      rayl_canvas_sample_vector(on->arena, on->canvas, result->grid.harmonics[0].v);
  const rayl_field_plot plot =
      plot_of(on, "Streaming", "|v₀|", on->view->units.velocity, magnitude(on, v));
  const rayl_frame frame = rayl_field_plot_draw(on->arena, &plot);
  const double complex *const psi =
      rayl_canvas_sample_real(on->arena, on->canvas, result->stream_function);
  if (psi)
    rayl_streamlines_draw(&frame, on->canvas, psi);
  else
    rayl_directions_draw(&frame, on->canvas, v);
  show(on, "streaming", frame.figure,
       psi ? "The speed of the mean flow, and streamlines of the mean mass flux."
           : "The speed of the mean flow, and its direction within the picture's plane.");
}

static void add_means(const picture *on) {
  rayl_arena *const arena = on->arena;
  const rayl_samples *const grid = &on->view->result.grid;
  if (grid->harmonics[0].v[0]) add_mean_flow(on);
  if (grid->lagrangian[0]) {
    const rayl_field_plot plot =
        plot_of(on, "Lagrangian mean flow", "speed", on->view->units.velocity,
                magnitude(on, rayl_canvas_sample_real_vector(arena, on->canvas, grid->lagrangian)));
    add_plot(on, "lagrangian", &plot, "The speed at which tracers drift.");
  }
  for (int s = 0; s < RAYL_SCALAR_FIELDS; s++) {
    const struct rayl_scalar_field *const field = &rayl_scalar_fields[s];
    if (!grid->harmonics[0].scalars[s]) continue;
    rayl_field_plot plot = plot_of(
        on, rayl_arena_format(arena, "Mean %s", field->name),
        rayl_arena_format(arena, "%s₀", field->symbol), on->view->units.scalars[s],
        snapshot(on, rayl_canvas_sample(arena, on->canvas, grid->harmonics[0].scalars[s]), 0));
    plot.is_signed = true;
    add_plot(on, rayl_arena_format(arena, "%s0", field->key), &plot,
             rayl_arena_format(arena, "The %s averaged over a period.", field->name));
  }
}

void rayl_run_add_streaming(const rayl_run_view *view) {
  if (rayl_harmonic_is_empty(&view->result.grid.harmonics[0])) return;
  RAYL_SCRATCH(scratch);
  rayl_page_section(view->page, "Streaming and mean pressure");
  for (int i = 0; i < view->canvas_count; i++)
    add_means(&(picture){&scratch, view, &view->canvases[i]});
}

typedef struct {
  picture on;
  double *frames[FRAMES];
  double peak;
} film;

static rayl_figure draw_frame(rayl_arena *arena, const void *context, int frame) {
  const film *const f = context;
  rayl_field_plot plot =
      plot_of(&f->on, rayl_arena_format(arena, "Pressure at ωt = %d°", 360 * frame / FRAMES), "p",
              f->on.view->units.pressure, f->frames[frame]);
  plot.is_signed = true;
  plot.peak = f->peak;
  return rayl_field_plot_draw(arena, &plot).figure;
}

static void add_to_frames(film *f, int k) {
  const rayl_canvas *const canvas = f->on.canvas;
  RAYL_SCRATCH(scratch);
  const double complex *const p =
      rayl_canvas_sample(&scratch, canvas, f->on.view->result.grid.harmonics[k].p);
  for (int frame = 0; p && frame < FRAMES; frame++) {
    const double complex turn = rayl_phase(2 * RAYL_PI * k * frame / FRAMES);
    for (int i = 0; i < canvas->count; i++) f->frames[frame][i] += rayl_dot(turn, p[i]);
  }
}

void rayl_run_add_animation(const rayl_run_view *view) {
  if (view->result.highest_harmonic < 1 || !view->result.grid.harmonics[1].p) return;
  RAYL_SCRATCH(scratch);
  film f = {.on = {&scratch, view, &view->canvases[0]}};
  const int count = f.on.canvas->count;
  for (int frame = 0; frame < FRAMES; frame++) f.frames[frame] = RAYL_NEW(&scratch, double, count);
  for (int k = 0; k <= view->result.highest_harmonic; k++) add_to_frames(&f, k);
  for (int frame = 0; frame < FRAMES; frame++)
    for (int i = 0; i < count; i++)
      if (isfinite(f.frames[frame][i])) f.peak = fmax(f.peak, fabs(f.frames[frame][i]));
  rayl_page_section(view->page, "One period");
  rayl_page_animation(view->page, FRAMES, draw_frame, &f, "The pressure, all harmonics summed.");
}
