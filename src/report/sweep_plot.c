// SPDX-License-Identifier: GPL-3.0-or-later
#include "report/sweep_plot.h"

#include "report/heat_map.h"

enum { MOST_MARKS = 45, LEAST_MAP_SIDE = 4 };

static bool spans_decades(int count, const double *values) {
  double low = INFINITY, high = 0;
  for (int i = 0; i < count; i++) low = fmin(low, values[i]), high = fmax(high, values[i]);
  return low > 0 && high > 30 * low;
}

static rayl_axis_style style_of(rayl_arena *arena, const rayl_sweep_view *v,
                                const rayl_swept *span) {
  rayl_axis_style style = {span->name, .logarithmic = span->logarithmic};
  if (strcmp(span->name, "omega") == 0)
    style.units = rayl_arena_format(arena, "rad/%s", v->units.time);
  if (strcmp(span->name, "frequency") == 0) style.units = v->si ? "Hz" : "1/T";
  if (style.units) style.logarithmic |= spans_decades(span->count, span->values);
  return style;
}

const char *rayl_sweep_label(rayl_arena *arena, const rayl_sweep_view *v, int row,
                             const rayl_swept *but, const rayl_swept *nor) {
  const char *label = "";
  for (int s = 0; s < v->data.span_count; s++) {
    const rayl_swept *const span = &v->data.spans[s];
    if (span == but || span == nor || (span->count == 1 && span != v->along)) continue;
    label = rayl_arena_format(arena, "%s%s%s = %s", label, *label ? ", " : "", span->name,
                              v->data.cells[(ptrdiff_t)row * v->data.columns + s]);
  }
  return label;
}

static double *gather(const rayl_sweep_view *v, const double *values, int first_row, double *line) {
  for (int i = 0; i < v->along->count; i++)
    line[i] = values[first_row + v->along->steps[i] * v->along->stride];
  return line;
}

static rayl_plotted_curve curve_of(rayl_arena *arena, const rayl_sweep_view *v,
                                   const double *values, int first_row, const char *label) {
  const int count = v->along->count;
  return (rayl_plotted_curve){label, count, v->along->values,
                              gather(v, values, first_row, RAYL_NEW(arena, double, count)),
                              count <= MOST_MARKS ? RAYL_MARKED : RAYL_SOLID};
}

// One curve for each choice of the other spans, or as many as a plot holds, evenly spread.
static void add_curves(rayl_arena *arena, const rayl_sweep_view *v, const rayl_sweep_quantity *q) {
  rayl_line_plot plot = {q->title, style_of(arena, v, v->along), .y = q->style};
  const int lines = v->data.rows / v->along->count, shown = rayl_min(lines, RAYL_MAX_CURVES);
  for (long i = 0; i < shown; i++) {
    const int line = (int)(i * (lines - 1) / rayl_max(shown - 1, 1)), stride = v->along->stride;
    const int row = line / stride * stride * v->along->count + line % stride;
    rayl_line_plot_add(
        &plot, curve_of(arena, v, q->values, row,
                        lines > 1 ? rayl_sweep_label(arena, v, row, v->along, NULL) : NULL));
  }
  rayl_page_figure(v->page, q->name, rayl_line_plot_draw(arena, &plot),
                   shown < lines
                       ? rayl_arena_format(arena, "%s: %d of %d curves.", q->title, shown, lines)
                       : rayl_arena_format(arena, "%s.", q->title));
}

static void add_map(rayl_arena *arena, const rayl_sweep_view *v, const rayl_sweep_quantity *q) {
  const int columns = v->along->count, rows = v->across->count;
  double *const values = RAYL_NEW(arena, double, (rows * columns));
  for (int i = 0; i < rows; i++)
    gather(v, q->values, v->across->steps[i] * v->across->stride, values + (ptrdiff_t)i * columns);
  const char *const rest = rayl_sweep_label(arena, v, 0, v->along, v->across);
  const rayl_heat_map map = {*rest ? rayl_arena_format(arena, "%s, %s", q->title, rest) : q->title,
                             style_of(arena, v, v->along),
                             style_of(arena, v, v->across),
                             q->style,
                             columns,
                             rows,
                             v->along->values,
                             v->across->values,
                             values};
  rayl_page_figure(v->page, rayl_arena_format(arena, "%s-map", q->name),
                   rayl_heat_map_draw(arena, &map), "A cell for each point; grey if it failed.");
}

void rayl_sweep_add_quantity(rayl_arena *arena, const rayl_sweep_view *v, rayl_sweep_quantity q) {
  if (!q.values) return;
  const bool decibels = q.style.units && strcmp(q.style.units, "dB") == 0;
  q.style.logarithmic = !decibels && spans_decades(v->data.rows, q.values);
  add_curves(arena, v, &q);
  if (v->across && v->across->count >= LEAST_MAP_SIDE) add_map(arena, v, &q);
}

static void unwrap(const rayl_swept *span, double *degrees) {
  double before = 0;
  for (int i = 0; i < span->count; i++) {
    double *const angle = &degrees[span->steps[i]];
    if (!isnan(*angle)) before = *angle = before + remainder(*angle - before, 360);
  }
}

// False if the sweep lacks the columns.
static bool polar(rayl_arena *arena, const rayl_sweep_view *v, const char *column, bool decibels,
                  double **size, double **degrees) {
  double *const re = *size =
      rayl_sweep_data_column(arena, &v->data, rayl_arena_format(arena, "%s_re", column));
  double *const im = *degrees =
      rayl_sweep_data_column(arena, &v->data, rayl_arena_format(arena, "%s_im", column));
  for (int row = 0; re && im && row < v->data.rows; row++) {
    const double complex value = rayl_complex(re[row], im[row]);
    re[row] = decibels ? 20 * log10(cabs(value)) : cabs(value);
    im[row] = carg(value) * 180 / RAYL_PI;
  }
  return re && im;
}

void rayl_sweep_add_responses(rayl_arena *arena, const rayl_sweep_view *v,
                              const rayl_sweep_responses *family) {
  const rayl_axis_style x = style_of(arena, v, v->along);
  rayl_line_plot sizes = {family->title, x,
                          .y = {.name = rayl_arena_format(arena, "|%s|", family->symbol),
                                .units = family->units ? family->units : "dB"}};
  rayl_line_plot phases = {
      family->phase_title, x,
      .y = {.name = rayl_arena_format(arena, "arg %s", family->symbol), .units = "°"}};
  for (int i = 0; i < family->count; i++) {
    const struct rayl_sweep_response *const one = &family->responses[i];
    double *size = NULL, *degrees = NULL;
    if (!polar(arena, v, one->column, !family->units, &size, &degrees)) continue;
    if (v->across) {
      const char *const title = rayl_arena_format(arena, "%s: %s", family->title, one->label);
      rayl_sweep_add_quantity(arena, v, (rayl_sweep_quantity){one->name, title, sizes.y, size});
      continue;
    }
    unwrap(v->along, degrees);
    sizes.y.logarithmic |= family->units && spans_decades(v->data.rows, size);
    rayl_line_plot_add(&sizes, curve_of(arena, v, size, 0, one->label));
    rayl_line_plot_add(&phases, curve_of(arena, v, degrees, 0, one->label));
    if (one->dashed)
      sizes.curves[sizes.count - 1].stroke = phases.curves[phases.count - 1].stroke = RAYL_DASHED;
  }
  if (!sizes.count) return;
  rayl_page_figure(v->page, rayl_arena_format(arena, "%s-amplitude", family->name),
                   rayl_line_plot_draw(arena, &sizes), family->caption);
  rayl_page_figure(v->page, rayl_arena_format(arena, "%s-phase", family->name),
                   rayl_line_plot_draw(arena, &phases), family->phase_caption);
}
