// SPDX-License-Identifier: GPL-3.0-or-later
// The field is an image, shaded by value before it is coloured. Walls, axes and text stay vectors.
#include "report/field_plot.h"

#include <stdint.h>

#include "base/numbers.h"
#include "io/format.h"
#include "report/colours.h"
#include "report/raster.h"

static const double SIDE = 220, LONG_SIDE = 484, SHORT_SIDE = 100, BAR_GAP = 8, BAR_WIDTH = 9;

typedef struct {
  int width, height, stride;
  uint32_t *pixels;
  cairo_surface_t *surface;
} image;

static void destroy(void *surface) { cairo_surface_destroy(surface); }

static image image_create(rayl_arena *arena, int width, int height) {
  cairo_surface_t *const surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, width, height);
  rayl_arena_defer(arena, destroy, surface);
  uint32_t *const pixels = (void *)cairo_image_surface_get_data(surface);
  if (!pixels) rayl_out_of_memory();
  const int stride = cairo_image_surface_get_stride(surface) / (int)sizeof *pixels;
  memset(pixels, 255, sizeof *pixels * (size_t)(stride * height));
  return (image){width, height, stride, pixels, surface};
}

static void image_paint(const image *picture, cairo_t *cairo, double left, double top) {
  cairo_surface_mark_dirty(picture->surface);
  cairo_save(cairo);
  cairo_translate(cairo, left, top);
  cairo_scale(cairo, 1.0 / RAYL_PIXELS_PER_POINT, 1.0 / RAYL_PIXELS_PER_POINT);
  cairo_set_source_surface(cairo, picture->surface, 0, 0);
  cairo_paint(cairo);
  cairo_restore(cairo);
}

static void draw_values(rayl_arena *arena, const rayl_frame *frame, const rayl_raster *raster,
                        const rayl_axis *scale, bool diverging) {
  const image picture = image_create(arena, raster->width, raster->height);
  for (int y = 0, i = 0; y < raster->height; y++)
    for (int x = 0; x < raster->width; x++, i++)
      if (raster->inside[i])
        picture.pixels[y * picture.stride + x] =
            rayl_colour(diverging, rayl_axis_share(scale, raster->values[i]));
  image_paint(&picture, frame->figure.cairo, frame->left, frame->top);
}

void rayl_walls_draw(const rayl_frame *frame, const rayl_canvas *canvas) {
  cairo_t *const cairo = frame->figure.cairo;
  rayl_figure_pen(&frame->figure, RAYL_INK, 0.7);
  for (int e = 0; e < canvas->wall_edge_count; e++) {
    const double complex from = rayl_frame_at(frame, canvas->z[canvas->wall_edges[e][0]]);
    const double complex to = rayl_frame_at(frame, canvas->z[canvas->wall_edges[e][1]]);
    if (e == 0 || canvas->wall_edges[e][0] != canvas->wall_edges[e - 1][1])
      cairo_move_to(cairo, creal(from), cimag(from));
    cairo_line_to(cairo, creal(to), cimag(to));
  }
  cairo_stroke(cairo);
}

double rayl_colour_bar_width(const rayl_axis *scale) {
  return BAR_GAP + BAR_WIDTH + scale->widest_label + 25;
}

void rayl_colour_bar_draw(rayl_arena *arena, const rayl_frame *frame, const rayl_axis *scale,
                          bool diverging) {
  const rayl_figure *const figure = &frame->figure;
  const double left = frame->left + frame->width + BAR_GAP, right = left + BAR_WIDTH;
  const image bar = image_create(arena, (int)BAR_WIDTH * RAYL_PIXELS_PER_POINT,
                                 (int)frame->height * RAYL_PIXELS_PER_POINT);
  for (int y = 0; y < bar.height; y++)
    for (int x = 0; x < bar.width; x++)
      bar.pixels[y * bar.stride + x] = rayl_colour(diverging, 1 - (y + 0.5) / bar.height);
  image_paint(&bar, figure->cairo, left, frame->top);

  rayl_figure_pen(figure, RAYL_INK, 0.6);
  cairo_rectangle(figure->cairo, left, frame->top, BAR_WIDTH, frame->height);
  cairo_stroke(figure->cairo);
  for (int i = 0; i < scale->tick_count; i++) {
    const double y = frame->top + frame->height * (1 - rayl_axis_share(scale, scale->ticks[i]));
    rayl_figure_line(figure, right, y, right + 3, y);
    rayl_figure_text(figure, right + 6, y, RAYL_LEFT, scale->tick_labels[i]);
  }
  rayl_figure_text(figure, right + scale->widest_label + 16, frame->top + frame->height / 2,
                   RAYL_UPWARDS, scale->label);
}

typedef struct {
  double left, right, bottom, top;
} bounds;

static bounds bounds_of(const rayl_canvas *canvas) {
  bounds b = {INFINITY, -INFINITY, INFINITY, -INFINITY};
  for (int i = 0; i < canvas->count; i++) {
    const double x = creal(canvas->z[i]), y = cimag(canvas->z[i]);
    b = (bounds){fmin(b.left, x), fmax(b.right, x), fmin(b.bottom, y), fmax(b.top, y)};
  }
  return b;
}

// What is smaller than a pixel does not count: the field at a sharp corner may have no bound.
static rayl_axis scale_of(rayl_arena *arena, const rayl_field_plot *plot, const rayl_raster *raster,
                          double length) {
  double peak = plot->peak;
  for (int i = 0; plot->peak == 0 && i < raster->width * raster->height; i++)
    if (isfinite(raster->values[i])) peak = fmax(peak, fabs(raster->values[i]));
  if (peak == 0) peak = 1;
  return rayl_axis_create(arena, plot->quantity, plot->is_signed ? -peak : 0, peak, 0, length);
}

// Of a side that is `ratio` times as long as the other.
static double side_length(double ratio) {
  return round(fmin(fmax(SIDE * sqrt(ratio), SHORT_SIDE), LONG_SIDE));
}

static rayl_frame draw_field(rayl_arena *arena, const rayl_field_plot *plot, rayl_axis x,
                             rayl_axis y, double width, double height) {
  RAYL_SCRATCH(scratch);
  const rayl_raster raster =
      rayl_raster_create(&scratch, plot->canvas, plot->values, &x, &y,
                         (int)width * RAYL_PIXELS_PER_POINT, (int)height * RAYL_PIXELS_PER_POINT);
  const rayl_axis scale = scale_of(arena, plot, &raster, height);
  const rayl_frame frame =
      rayl_frame_create(arena, x, y, width, height, rayl_colour_bar_width(&scale));
  draw_values(arena, &frame, &raster, &scale, plot->is_signed);
  rayl_walls_draw(&frame, plot->canvas);
  rayl_colour_bar_draw(arena, &frame, &scale, plot->is_signed);
  return frame;
}

rayl_frame rayl_field_plot_draw(rayl_arena *arena, const rayl_field_plot *plot) {
  const rayl_canvas *const canvas = plot->canvas;
  const bounds b = bounds_of(canvas);
  const double aspect = (b.right - b.left) / (b.top - b.bottom);
  const bool sliver = !(aspect <= LONG_SIDE / SHORT_SIDE && aspect >= SHORT_SIDE / LONG_SIDE);
  const double width = side_length(aspect), height = side_length(1 / aspect);
  const double margin = canvas->result->connectivity.period > 0 ? 0 : 0.02;
  const double size = fmax(fmax(-b.left, b.right), fmax(-b.bottom, b.top));
  rayl_axis_style style = {rayl_position_keys[canvas->axes[0]], plot->length_units,
                           .size = sliver ? 0 : size};
  const rayl_axis x = rayl_axis_create(arena, style, b.left, b.right, margin, width);
  style.name = rayl_position_keys[canvas->axes[1]];
  const rayl_axis y = rayl_axis_create(arena, style, b.bottom, b.top, margin, height);
  const rayl_frame frame = plot->values ? draw_field(arena, plot, x, y, width, height)
                                        : rayl_frame_create(arena, x, y, width, height, 0);
  rayl_frame_draw(&frame, sliver ? rayl_arena_format(arena, "%s (not to scale)", plot->title)
                                 : plot->title);
  return frame;
}
