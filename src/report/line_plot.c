// SPDX-License-Identifier: GPL-3.0-or-later
#include "report/line_plot.h"

#include <math.h>

#include "base/numbers.h"

static const double WIDTH = 250, HEIGHT = 180, SAMPLE = 18;

// After Okabe and Ito's set for colour-blind readers, with a grey for its yellow.
static const unsigned colours[RAYL_MAX_CURVES] = {0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7,
                                                  0xe69f00, 0x56b4e9, 0x000000, 0x999999};

void rayl_line_plot_add(rayl_line_plot *plot, rayl_plotted_curve curve) {
  if (plot->count < RAYL_MAX_CURVES) plot->curves[plot->count++] = curve;
}

static double x_of(const rayl_plotted_curve *curve, int i) { return curve->x ? curve->x[i] : i; }

static bool is_shown(const rayl_line_plot *plot, const rayl_plotted_curve *curve, int i) {
  const double x = x_of(curve, i), y = curve->y[i];
  return isfinite(x) && isfinite(y) && !(plot->x.logarithmic && x <= 0) &&
         !(plot->y.logarithmic && y <= plot->y_floor);
}

static rayl_frame frame_of(rayl_arena *arena, const rayl_line_plot *plot) {
  double left = INFINITY, right = -INFINITY, bottom = INFINITY, top = -INFINITY, legend = 0;
  for (const rayl_plotted_curve *curve = plot->curves; curve < plot->curves + plot->count;
       curve++) {
    if (curve->label) legend = fmax(legend, rayl_text_width(curve->label) + SAMPLE + 18);
    for (int i = 0; i < curve->count; i++) {
      if (!is_shown(plot, curve, i)) continue;
      left = fmin(left, x_of(curve, i));
      right = fmax(right, x_of(curve, i));
      bottom = fmin(bottom, curve->y[i]);
      top = fmax(top, curve->y[i]);
    }
  }
  return rayl_frame_create(arena, rayl_axis_create(arena, plot->x, left, right, 0.03, WIDTH),
                           rayl_axis_create(arena, plot->y, bottom, top, 0.05, HEIGHT), WIDTH,
                           HEIGHT, legend);
}

static void draw_grid(const rayl_frame *frame) {
  rayl_figure_pen(&frame->figure, 0xe4e4e4, 0.5);
  for (int i = 0; i < frame->x.tick_count; i++) {
    const double x = rayl_frame_x(frame, frame->x.ticks[i]);
    rayl_figure_line(&frame->figure, x, frame->top, x, frame->top + frame->height);
  }
  for (int i = 0; i < frame->y.tick_count; i++) {
    const double y = rayl_frame_y(frame, frame->y.ticks[i]);
    rayl_figure_line(&frame->figure, frame->left, y, frame->left + frame->width, y);
  }
}

static void stroke(cairo_t *cairo, rayl_line_style style) {
  cairo_set_dash(cairo, (double[]){4, 2.5}, style == RAYL_DASHED ? 2 : 0, 0);
  if (style != RAYL_MARKS_ONLY) cairo_stroke(cairo);
  cairo_new_path(cairo);
  cairo_set_dash(cairo, NULL, 0, 0);
}

static void mark(cairo_t *cairo, rayl_line_style style, double x, double y, double radius) {
  if (style != RAYL_MARKED && style != RAYL_MARKS_ONLY) return;
  cairo_arc(cairo, x, y, radius, 0, 2 * RAYL_PI);
  cairo_fill(cairo);
}

static void draw_curve(const rayl_frame *frame, const rayl_line_plot *plot,
                       const rayl_plotted_curve *curve) {
  cairo_t *const cairo = frame->figure.cairo;
  for (int i = 0; i < curve->count; i++)
    if (is_shown(plot, curve, i))
      cairo_line_to(cairo, rayl_frame_x(frame, x_of(curve, i)), rayl_frame_y(frame, curve->y[i]));
    else
      cairo_new_sub_path(cairo);
  stroke(cairo, curve->stroke);
  for (int i = 0; i < curve->count; i++)
    if (is_shown(plot, curve, i))
      mark(cairo, curve->stroke, rayl_frame_x(frame, x_of(curve, i)),
           rayl_frame_y(frame, curve->y[i]), curve->count > 30 ? 1.4 : 2.2);
}

static void draw_key(const rayl_frame *frame, const rayl_plotted_curve *curve, int place) {
  cairo_t *const cairo = frame->figure.cairo;
  const double x = frame->left + frame->width + 8, y = frame->top + 6 + 14 * place;
  cairo_move_to(cairo, x, y);
  cairo_line_to(cairo, x + SAMPLE, y);
  stroke(cairo, curve->stroke);
  mark(cairo, curve->stroke, x + SAMPLE / 2, y, 2.2);
  rayl_figure_text(&frame->figure, x + SAMPLE + 5, y, RAYL_LEFT, curve->label);
}

rayl_figure rayl_line_plot_draw(rayl_arena *arena, const rayl_line_plot *plot) {
  const rayl_frame frame = frame_of(arena, plot);
  draw_grid(&frame);
  for (int i = 0, place = 0; i < plot->count; i++) {
    rayl_figure_pen(&frame.figure, colours[i], 1.3);
    draw_curve(&frame, plot, &plot->curves[i]);
    if (plot->curves[i].label) draw_key(&frame, &plot->curves[i], place++);
  }
  rayl_frame_draw(&frame, plot->title);
  return frame.figure;
}
