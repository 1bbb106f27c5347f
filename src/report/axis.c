// SPDX-License-Identifier: GPL-3.0-or-later
#include "report/axis.h"

#include <math.h>

#include "report/units.h"

static const double TICK = 3, TICK_SPACING = 42;

// The least of 1, 2 or 5 times a power of ten that is not below `least`.
static double round_step(double least) {
  const double power = pow(10, floor(log10(least))), ratio = least / power;
  return power * (ratio <= 1 ? 1 : ratio <= 2 ? 2 : ratio <= 5 ? 5 : 10);
}

static void add_tick(rayl_axis *axis, double value, const char *label) {
  const double share = rayl_axis_share(axis, value);
  if (axis->tick_count == RAYL_MAX_TICKS || !(share > -1e-9 && share < 1 + 1e-9)) return;
  axis->ticks[axis->tick_count] = value;
  axis->tick_labels[axis->tick_count++] = label;
  axis->widest_label = fmax(axis->widest_label, rayl_text_width(label));
}

static const char *label_of(rayl_arena *arena, rayl_axis_style style, int exponent) {
  if (!exponent && !style.units) return style.name;
  return rayl_arena_format(arena, "%s  [%s%s%s%s]", style.name, exponent ? "10" : "",
                           exponent ? rayl_superscript(arena, exponent) : "",
                           exponent && style.units ? " " : "", style.units ? style.units : "");
}

static void add_even_ticks(rayl_arena *arena, rayl_axis *axis, double low, double high, double most,
                           rayl_axis_style style) {
  const int size = (int)floor(log10(fmax(fabs(low), fabs(high))));
  int exponent = style.whole || (size >= -2 && size <= 3) ? 0 : size;
  const char *const prefixed =
      rayl_units_prefixed(arena, style.units, fmax(style.size, pow(10, size)), &exponent);
  if (prefixed) style.units = prefixed;
  axis->label = label_of(arena, style, prefixed ? 0 : exponent);
  double step = round_step(high / most - low / most);
  // Labels of many digits need more room.
  if (step < pow(10, size - 3)) step = round_step(1.6 * (high / most - low / most));
  if (style.whole) step = fmax(step, 1);
  const int decimals = rayl_max(0, exponent - (int)floor(log10(step) + 1e-9));
  for (int i = 0; i < RAYL_MAX_TICKS; i++) {
    const double value = (floor(low / step) + i) * step;
    add_tick(axis, value,
             rayl_arena_format(arena, "%s%.*f", value < 0 ? "−" : "", value == 0 ? 0 : decimals,
                               fabs(value) / pow(10, exponent)));
  }
}

static void add_decade_ticks(rayl_arena *arena, rayl_axis *axis, double most) {
  const double decades = axis->high - axis->low;
  const int step = (int)round_step(fmax(decades / (1.4 * most), 1));
  for (int power = (int)floor(axis->low / step) * step; power <= axis->high; power += step) {
    const char *const raised = rayl_superscript(arena, power);
    if (decades > 2) add_tick(axis, pow(10, power), rayl_arena_format(arena, "10%s", raised));
    for (int factor = 1; decades <= 2 && factor <= 5; factor += factor == 1 ? 1 : 3) {
      const double value = factor * pow(10, power);
      add_tick(axis, value,
               power >= -3 && power <= 3 ? rayl_arena_format(arena, "%g", value)
                                         : rayl_arena_format(arena, "%d×10%s", factor, raised));
    }
  }
}

rayl_axis rayl_axis_create(rayl_arena *arena, rayl_axis_style style, double low, double high,
                           double margin, double length) {
  if (style.logarithmic) {
    low = log10(low);
    high = log10(high);
  }
  if (!(low <= high && isfinite(low) && isfinite(high))) low = high = 0;
  const double size = fmax(fabs(low), fabs(high));
  double pad = margin * high - margin * low;
  if (size < 1e-290 || high - low < 1e-12 * size)
    pad = style.logarithmic || style.whole || size < 1e-290 ? 1 : size / 10;
  rayl_axis axis = {.logarithmic = style.logarithmic,
                    .low = fmax(low - pad, -1e307),
                    .high = fmin(high + pad, 1e307)};

  const double most = fmin(fmax(length / TICK_SPACING, 2.5) + 1, RAYL_MAX_TICKS - 3);
  axis.label = label_of(arena, style, 0);
  if (!style.logarithmic)
    add_even_ticks(arena, &axis, axis.low, axis.high, most, style);
  else if (axis.high - axis.low < 0.8)
    add_even_ticks(arena, &axis, pow(10, axis.low), pow(10, axis.high), most, style);
  else
    add_decade_ticks(arena, &axis, most);
  return axis;
}

double rayl_axis_share(const rayl_axis *axis, double value) {
  return ((axis->logarithmic ? log10(value) : value) - axis->low) / (axis->high - axis->low);
}

rayl_frame rayl_frame_create(rayl_arena *arena, rayl_axis x, rayl_axis y, double width,
                             double height, double beside) {
  const double left = ceil(y.widest_label) + 26, top = 22;
  const rayl_figure figure = rayl_figure_create(
      arena, left + width + fmax(beside, x.widest_label / 2 + 4), top + height + 35);
  return (rayl_frame){figure, x, y, left, top, width, height};
}

void rayl_frame_draw(const rayl_frame *frame, const char *title) {
  const rayl_figure *const figure = &frame->figure;
  const double left = frame->left, bottom = frame->top + frame->height;
  rayl_figure_pen(figure, RAYL_INK, 0.6);
  cairo_rectangle(figure->cairo, left, frame->top, frame->width, frame->height);
  cairo_stroke(figure->cairo);
  for (int i = 0; i < frame->x.tick_count; i++) {
    const double x = rayl_frame_x(frame, frame->x.ticks[i]);
    rayl_figure_line(figure, x, bottom, x, bottom + TICK);
    rayl_figure_text(figure, x, bottom + TICK + 7, RAYL_CENTRED, frame->x.tick_labels[i]);
  }
  for (int i = 0; i < frame->y.tick_count; i++) {
    const double y = rayl_frame_y(frame, frame->y.ticks[i]);
    rayl_figure_line(figure, left - TICK, y, left, y);
    rayl_figure_text(figure, left - TICK - 3, y, RAYL_RIGHT, frame->y.tick_labels[i]);
  }
  rayl_figure_text(figure, left + frame->width / 2, bottom + 25, RAYL_CENTRED, frame->x.label);
  rayl_figure_text(figure, 9, frame->top + frame->height / 2, RAYL_UPWARDS, frame->y.label);
  rayl_figure_text(figure, left + frame->width / 2, 11, RAYL_CENTRED, title);
}
