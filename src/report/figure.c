// SPDX-License-Identifier: GPL-3.0-or-later
#include "report/figure.h"

#include <cairo-pdf.h>
#include <math.h>
#include <png.h>
#include <stdint.h>

#include "base/numbers.h"

static const double FONT_SIZE = 9;

static void destroy(void *cairo) { cairo_destroy(cairo); }

// The context owns the surface.
static cairo_t *context_of(rayl_arena *arena, cairo_surface_t *surface) {
  cairo_t *const cairo = cairo_create(surface);
  cairo_surface_destroy(surface);
  rayl_arena_defer(arena, destroy, cairo);
  return cairo;
}

rayl_figure rayl_figure_create(rayl_arena *arena, double width, double height) {
  const cairo_rectangle_t extent = {0, 0, ceil(width), ceil(height)};
  cairo_t *const cairo =
      context_of(arena, cairo_recording_surface_create(CAIRO_CONTENT_COLOR_ALPHA, &extent));
  cairo_font_options_t *const options = cairo_font_options_create();
  cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
  cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
  cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
  cairo_set_font_options(cairo, options);
  cairo_font_options_destroy(options);
  cairo_select_font_face(cairo, "DejaVu Sans", CAIRO_FONT_SLANT_NORMAL, CAIRO_FONT_WEIGHT_NORMAL);
  cairo_set_font_size(cairo, FONT_SIZE);
  cairo_set_line_join(cairo, CAIRO_LINE_JOIN_ROUND);
  return (rayl_figure){extent.width, extent.height, cairo};
}

void rayl_figure_pen(const rayl_figure *figure, unsigned colour, double width) {
  cairo_set_source_rgb(figure->cairo, (colour >> 16 & 255) / 255.0, (colour >> 8 & 255) / 255.0,
                       (colour & 255) / 255.0);
  cairo_set_line_width(figure->cairo, width);
}

void rayl_figure_line(const rayl_figure *figure, double x0, double y0, double x1, double y1) {
  cairo_move_to(figure->cairo, x0, y0);
  cairo_line_to(figure->cairo, x1, y1);
  cairo_stroke(figure->cairo);
}

static double width_in(cairo_t *cairo, const char *text) {
  cairo_text_extents_t extents;
  cairo_text_extents(cairo, text, &extents);
  return extents.x_advance;
}

double rayl_text_width(const char *text) {
  RAYL_SCRATCH(scratch);
  return width_in(rayl_figure_create(&scratch, 1, 1).cairo, text);
}

void rayl_figure_text(const rayl_figure *figure, double x, double y, rayl_alignment alignment,
                      const char *text) {
  static const double share[] = {
      [RAYL_LEFT] = 0, [RAYL_CENTRED] = 0.5, [RAYL_RIGHT] = 1, [RAYL_UPWARDS] = 0.5};
  cairo_t *const cairo = figure->cairo;
  const double width = width_in(cairo, text);
  cairo_save(cairo);
  rayl_figure_pen(figure, RAYL_INK, 1);
  cairo_translate(cairo, x, y);
  if (alignment == RAYL_UPWARDS) cairo_rotate(cairo, -RAYL_PI / 2);
  cairo_move_to(cairo, -share[alignment] * width, 0.36 * FONT_SIZE);
  cairo_show_text(cairo, text);
  cairo_new_path(cairo);
  cairo_restore(cairo);
}

// `signs` has the ten digits and then the minus.
static const char *spell(rayl_arena *arena, int number, const char *const *signs) {
  const char *text = "";
  for (const char *digit = rayl_arena_format(arena, "%d", number); *digit; digit++)
    text = rayl_arena_format(arena, "%s%s", text, signs[*digit == '-' ? 10 : *digit - '0']);
  return text;
}

const char *rayl_subscript(rayl_arena *arena, int number) {
  return spell(arena, number,
               (const char *[]){"₀", "₁", "₂", "₃", "₄", "₅", "₆", "₇", "₈", "₉", "₋"});
}

const char *rayl_superscript(rayl_arena *arena, int number) {
  return spell(arena, number,
               (const char *[]){"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹", "⁻"});
}

static cairo_status_t collect(void *stream, const unsigned char *bytes, unsigned size) {
  return fwrite(bytes, 1, size, stream) == size ? CAIRO_STATUS_SUCCESS : CAIRO_STATUS_WRITE_ERROR;
}

static void replay(const rayl_figure *figure, cairo_t *cairo) {
  cairo_set_source_surface(cairo, cairo_get_target(figure->cairo), 0, 0);
  cairo_paint(cairo);
}

static rayl_status finish(const rayl_figure *figure, cairo_status_t status, rayl_buffer *out) {
  if (status == CAIRO_STATUS_SUCCESS) status = cairo_status(figure->cairo);
  if (status != CAIRO_STATUS_SUCCESS)
    return rayl_fail(RAYL_SYSTEM, "cannot draw a figure: %s.", cairo_status_to_string(status));
  return rayl_buffer_finish(out);
}

// Cairo's own writer tries every filter on every row. That takes five times as long, and saves a
// sixth of the size.
static cairo_status_t write_png(cairo_surface_t *surface, FILE *out) {
  RAYL_SCRATCH(scratch);
  cairo_surface_flush(surface);
  const uint32_t *row = (const void *)cairo_image_surface_get_data(surface);
  if (!row) return CAIRO_STATUS_NO_MEMORY;
  const int width = cairo_image_surface_get_width(surface);
  const int height = cairo_image_surface_get_height(surface);
  const int stride = cairo_image_surface_get_stride(surface) / (int)sizeof *row;
  png_byte *const rgb = RAYL_NEW(&scratch, png_byte, (3 * width * height)), *to = rgb;
  for (int y = 0; y < height; y++, row += stride)
    for (int x = 0; x < width; x++)
      for (int shift = 16; shift >= 0; shift -= 8) *to++ = (png_byte)(row[x] >> shift);
  png_image image = {.version = PNG_IMAGE_VERSION,
                     .width = (png_uint_32)width,
                     .height = (png_uint_32)height,
                     .format = PNG_FORMAT_RGB,
                     .flags = PNG_IMAGE_FLAG_FAST};
  return png_image_write_to_stdio(&image, out, 0, rgb, 0, NULL) ? CAIRO_STATUS_SUCCESS
                                                                : CAIRO_STATUS_WRITE_ERROR;
}

rayl_status rayl_figure_png(const rayl_figure *figure, double pixels_per_point, rayl_buffer *out) {
  RAYL_SCRATCH(scratch);
  cairo_t *const cairo =
      context_of(&scratch, cairo_image_surface_create(CAIRO_FORMAT_RGB24,
                                                      (int)(figure->width * pixels_per_point),
                                                      (int)(figure->height * pixels_per_point)));
  cairo_set_source_rgb(cairo, 1, 1, 1);
  cairo_paint(cairo);
  cairo_scale(cairo, pixels_per_point, pixels_per_point);
  replay(figure, cairo);
  return finish(figure, write_png(cairo_get_target(cairo), out->stream), out);
}

rayl_status rayl_figure_pdf(const rayl_figure *figure, rayl_buffer *out) {
  RAYL_SCRATCH(scratch);
  cairo_t *const cairo =
      context_of(&scratch, cairo_pdf_surface_create_for_stream(collect, out->stream, figure->width,
                                                               figure->height));
  replay(figure, cairo);
  cairo_surface_finish(cairo_get_target(cairo));
  return finish(figure, cairo_surface_status(cairo_get_target(cairo)), out);
}
