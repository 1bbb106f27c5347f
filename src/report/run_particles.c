// SPDX-License-Identifier: GPL-3.0-or-later
// The section of a run's report on its particles.
#include "base/numbers.h"
#include "report/field_plot.h"
#include "report/run.h"
#include "report/units.h"

enum { MOST_PATHS_LISTED = 40, PAPER = 0xffffff, STOPPED = 0xe8372c };

// Light on dark, so that it shows on any colour of the field. Ends the current path.
static void stroke_twice(const rayl_figure *figure) {
  rayl_figure_pen(figure, RAYL_INK, 1.4);
  cairo_stroke_preserve(figure->cairo);
  rayl_figure_pen(figure, PAPER, 0.7);
  cairo_stroke(figure->cairo);
}

static void draw_dot(const rayl_frame *frame, double x, double y, double radius, unsigned colour) {
  const rayl_figure *const figure = &frame->figure;
  if (!isfinite(rayl_frame_x(frame, x) + rayl_frame_y(frame, y))) return;
  cairo_arc(figure->cairo, rayl_frame_x(frame, x), rayl_frame_y(frame, y), radius, 0, 2 * RAYL_PI);
  rayl_figure_pen(figure, colour, 0);
  cairo_fill_preserve(figure->cairo);
  rayl_figure_pen(figure, colour == RAYL_INK ? PAPER : RAYL_INK, 0.4);
  cairo_stroke(figure->cairo);
}

static void draw_path(const rayl_frame *frame, double period, int count, const double *x,
                      const double *y) {
  cairo_t *const cairo = frame->figure.cairo;
  for (int i = 0; i < count && isfinite(x[i] + y[i]); i++) {
    if (i > 0 && period > 0 && fabs(x[i] - x[i - 1]) > period / 2) cairo_new_sub_path(cairo);
    cairo_line_to(cairo, rayl_frame_x(frame, x[i]), rayl_frame_y(frame, y[i]));
  }
  stroke_twice(&frame->figure);
}

static double coordinate(const json_t *path, const char *key, int axis) {
  return rayl_stored_number(json_array_get(json_object_get(path, key), (size_t)axis));
}

// In a body of revolution the paths are projected onto the canvas.
static void add_path_figure(rayl_arena *arena, const rayl_run_view *view, const rayl_canvas *canvas,
                            const json_t *ends) {
  const rayl_paths *const paths = &view->result.paths;
  const int x = canvas->axes[0], y = canvas->axes[1];
  const double complex *const p =
      rayl_canvas_sample(arena, canvas, view->result.grid.harmonics[1].p);
  double *const amplitude = RAYL_NEW(arena, double, canvas->count);
  for (int i = 0; p && i < canvas->count; i++) amplitude[i] = cabs(p[i]);
  const char *const duration = rayl_units_format(arena, paths->time[paths->samples - 1], 6, "s");
  const rayl_frame frame = rayl_field_plot_draw(
      arena, &(rayl_field_plot){.title = rayl_arena_format(arena, "Particles over %s", duration),
                                .length_units = view->units.length,
                                .quantity = {.name = "|p₁|", .units = view->units.pressure},
                                .canvas = canvas,
                                .values = amplitude});
  for (int i = 0; i < paths->count * paths->samples; i += paths->samples)
    draw_path(&frame, view->result.connectivity.period, paths->samples, paths->position[x] + i,
              paths->position[y] + i);
  for (size_t i = 0; i < json_array_size(ends); i++) {
    const json_t *const path = json_array_get(ends, i);
    draw_dot(&frame, coordinate(path, "start", x), coordinate(path, "start", y), 1.3, RAYL_INK);
    draw_dot(&frame, coordinate(path, "end", x), coordinate(path, "end", y), 2.2,
             json_is_true(json_object_get(path, "stopped")) ? STOPPED : PAPER);
  }
  rayl_page_figure(
      view->page, rayl_arena_format(arena, "particles%s", canvas->suffix), frame.figure,
      rayl_arena_format(arena,
                        "Paths over the pressure's amplitude, from a small black dot "
                        "to a white one. A red dot has stopped at a wall.%s%s",
                        canvas->where, *canvas->where ? " The paths are projected onto it." : ""));
}

static void add_path_table(rayl_arena *arena, const rayl_run_view *view, const json_t *ends) {
  const int dimension = rayl_result_dimension(&view->result), last = 2 * dimension;
  const char *cells[10] = {"particle"};
  for (int c = 0; c < last; c++)
    cells[1 + c] = rayl_arena_format(arena, "%s%s",
                                     c == 0           ? "from "
                                     : c == dimension ? "to "
                                                      : "",
                                     rayl_position_keys[c % dimension]);
  cells[last + 1] = "after", cells[last + 2] = "state";
  rayl_page_row(view->page, cells);
  for (size_t i = 0; i < json_array_size(ends) && i < MOST_PATHS_LISTED; i++) {
    const json_t *const path = json_array_get(ends, i);
    cells[0] = rayl_arena_format(arena, "%zu", i + 1);
    for (int c = 0; c < last; c++)
      cells[1 + c] = rayl_units_format(
          arena, coordinate(path, c < dimension ? "start" : "end", c % dimension), 5, "m");
    cells[last + 1] = rayl_units_format(arena, rayl_stored_member(path, "time"), 4, "s");
    cells[last + 2] = json_is_true(json_object_get(path, "stopped"))    ? "at a wall"
                      : json_is_true(json_object_get(path, "finished")) ? "free"
                                                                        : "out of steps";
    rayl_page_row(view->page, cells);
  }
  if (json_array_size(ends) > MOST_PATHS_LISTED)
    rayl_page_text(view->page, RAYL_PLAIN, "The other particles are in " RAYL_SUMMARY_FILE ".");
}

void rayl_run_add_particles(const rayl_run_view *view, const json_t *summary) {
  if (!view->result.paths.count || view->result.highest_harmonic < 1) return;
  RAYL_SCRATCH(scratch);
  const json_t *const particles = json_object_get(summary, "particles");
  const double critical = rayl_stored_member(particles, "critical_radius");
  rayl_page_section(view->page, "Particles");
  if (!json_is_true(json_object_get(particles, "streaming")))
    rayl_page_text(view->page, RAYL_PLAIN,
                   "This model has no mean flow, so radiation alone moves the particles.");
  else if (isfinite(critical))
    rayl_page_text(view->page, RAYL_PLAIN,
                   "Radiation moves particles of this material faster than streaming does above a "
                   "radius of %s, on average over the cavity.",
                   rayl_units_format(&scratch, critical, 3, "m"));
  for (int i = 0; i < view->canvas_count; i++)
    add_path_figure(&scratch, view, &view->canvases[i], json_object_get(particles, "paths"));
  add_path_table(&scratch, view, json_object_get(particles, "paths"));
}
