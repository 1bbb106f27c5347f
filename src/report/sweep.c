// SPDX-License-Identifier: GPL-3.0-or-later
// The report of `sweep`: response curves along the span with the most values, and for a grid maps
// over the two longest.
#include "base/numbers.h"
#include "report/heat_map.h"
#include "report/line_plot.h"
#include "report/reports.h"
#include "report/sweep_data.h"

enum { FAILURES_SHOWN = 20, MOST_MARKS = 45, LEAST_MAP_SIDE = 4 };

typedef struct {
  rayl_page *page;
  bool si;
  rayl_units units;
  rayl_sweep_data data;
  const rayl_swept *along, *across; // no `across` if only one span varies
} view;

typedef struct {
  const char *name, *title;
  rayl_axis_style style;
  const double *values; // of each row
} quantity;

static const rayl_swept *longest(const rayl_sweep_data *data, const rayl_swept *but) {
  const rayl_swept *found = NULL;
  for (const rayl_swept *span = data->spans; span < data->spans + data->span_count; span++)
    if (span != but && (!found || span->count >= found->count)) found = span;
  return found;
}

static rayl_axis_style style_of(rayl_arena *arena, const view *v, const rayl_swept *span) {
  rayl_axis_style style = {span->name, .logarithmic = span->logarithmic};
  if (strcmp(span->name, "omega") == 0)
    style.units = rayl_arena_format(arena, "rad/%s", v->units.time);
  if (strcmp(span->name, "frequency") == 0) style.units = v->si ? "Hz" : "1/T";
  return style;
}

static bool spans_decades(int count, const double *values) {
  double low = INFINITY, high = 0;
  for (int i = 0; i < count; i++) low = fmin(low, values[i]), high = fmax(high, values[i]);
  return low > 0 && high > 30 * low;
}

// The values at a row of all spans that vary, but for two.
static const char *label_of(rayl_arena *arena, const view *v, int row, const rayl_swept *but,
                            const rayl_swept *nor) {
  const char *label = "";
  for (int s = 0; s < v->data.span_count; s++) {
    const rayl_swept *const span = &v->data.spans[s];
    if (span == but || span == nor || (span->count == 1 && span != v->along)) continue;
    label = rayl_arena_format(arena, "%s%s%s = %s", label, *label ? ", " : "", span->name,
                              v->data.cells[(ptrdiff_t)row * v->data.columns + s]);
  }
  return label;
}

static double *gather(const view *v, const double *values, int first_row, double *line) {
  for (int i = 0; i < v->along->count; i++)
    line[i] = values[first_row + v->along->steps[i] * v->along->stride];
  return line;
}

static rayl_curve curve_of(rayl_arena *arena, const view *v, const double *values, int first_row,
                           const char *label) {
  const int count = v->along->count;
  return (rayl_curve){label, count, v->along->values,
                      gather(v, values, first_row, RAYL_NEW(arena, double, count)),
                      count <= MOST_MARKS ? RAYL_MARKED : RAYL_SOLID};
}

// One curve for each choice of the other spans, or as many as a plot holds, evenly spread.
static void add_curves(rayl_arena *arena, const view *v, const quantity *q) {
  rayl_line_plot plot = {q->title, style_of(arena, v, v->along), .y = q->style};
  const int lines = v->data.rows / v->along->count, shown = rayl_min(lines, RAYL_MAX_CURVES);
  for (long i = 0; i < shown; i++) {
    const int line = (int)(i * (lines - 1) / rayl_max(shown - 1, 1)), stride = v->along->stride;
    const int row = line / stride * stride * v->along->count + line % stride;
    rayl_line_plot_add(&plot, curve_of(arena, v, q->values, row,
                                       lines > 1 ? label_of(arena, v, row, v->along, NULL) : NULL));
  }
  rayl_page_figure(v->page, q->name, rayl_line_plot_draw(arena, &plot),
                   shown < lines
                       ? rayl_arena_format(arena, "%s: %d of %d curves.", q->title, shown, lines)
                       : rayl_arena_format(arena, "%s.", q->title));
}

static void add_map(rayl_arena *arena, const view *v, const quantity *q) {
  const int columns = v->along->count, rows = v->across->count;
  double *const values = RAYL_NEW(arena, double, (rows * columns));
  for (int i = 0; i < rows; i++)
    gather(v, q->values, v->across->steps[i] * v->across->stride, values + (ptrdiff_t)i * columns);
  const char *const rest = label_of(arena, v, 0, v->along, v->across);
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

static void add_quantity(rayl_arena *arena, const view *v, quantity q) {
  if (!q.values) return;
  q.style.logarithmic = spans_decades(v->data.rows, q.values);
  add_curves(arena, v, &q);
  if (v->across && v->across->count >= LEAST_MAP_SIDE) add_map(arena, v, &q);
}

static void add_norms(rayl_arena *arena, const view *v) {
  static const char *const norms[][3] = {
      {"p1_l2", "Pressure of harmonic 1", "‖p₁‖"}, {"v1_l2", "Velocity of harmonic 1", "‖v₁‖"},
      {"p2_l2", "Pressure of harmonic 2", "‖p₂‖"}, {"v2_l2", "Velocity of harmonic 2", "‖v₂‖"},
      {"p0_l2", "Mean pressure", "‖p₀‖"},          {"v0_l2", "Streaming", "‖v₀‖"}};
  rayl_page_section(v->page, "Norms over the domain");
  for (int i = 0; i < RAYL_LENGTH(norms); i++) {
    const char *const name = norms[i][0];
    const char *const units =
        rayl_arena_format(arena, "%s · %s", name[0] == 'p' ? v->units.pressure : v->units.velocity,
                          v->units.root_volume);
    add_quantity(arena, v,
                 (quantity){rayl_arena_format(arena, "%.2s-norm", name),
                            norms[i][1],
                            {.name = norms[i][2], .units = units},
                            rayl_sweep_data_column(arena, &v->data, name)});
  }
}

// Of p1 at a probe, counted from 1. False if there is no such probe.
static bool polar(rayl_arena *arena, const view *v, int probe, double **size, double **degrees) {
  double *const re = *size =
      rayl_sweep_data_column(arena, &v->data, rayl_arena_format(arena, "probe%d_p1_re", probe));
  double *const im = *degrees =
      rayl_sweep_data_column(arena, &v->data, rayl_arena_format(arena, "probe%d_p1_im", probe));
  for (int row = 0; re && im && row < v->data.rows; row++) {
    const double complex p = rayl_complex(re[row], im[row]);
    re[row] = cabs(p), im[row] = carg(p) * 180 / RAYL_PI;
  }
  return re && im;
}

static void unwrap(const rayl_swept *span, double *degrees) {
  double before = 0;
  for (int i = 0; i < span->count; i++) {
    double *const angle = &degrees[span->steps[i]];
    if (!isnan(*angle)) before = *angle = before + remainder(*angle - before, 360);
  }
}

static void add_probes(rayl_arena *arena, const view *v) {
  const rayl_axis_style x = style_of(arena, v, v->along);
  rayl_line_plot sizes = {"Pressure at the probes", x,
                          .y = {.name = "|p₁|", .units = v->units.pressure}};
  rayl_line_plot phases = {"Phase at the probes", x, .y = {.name = "arg p₁", .units = "°"}};
  double *size = NULL, *degrees = NULL;
  for (int n = 1; n <= RAYL_MAX_CURVES && polar(arena, v, n, &size, &degrees); n++) {
    const char *const label = rayl_arena_format(arena, "probe %d", n);
    if (n == 1) rayl_page_section(v->page, "Probes");
    if (v->across) {
      add_quantity(arena, v,
                   (quantity){rayl_arena_format(arena, "probe%d", n),
                              rayl_arena_format(arena, "Pressure at %s", label), sizes.y, size});
      continue;
    }
    unwrap(v->along, degrees);
    sizes.y.logarithmic |= spans_decades(v->data.rows, size);
    rayl_line_plot_add(&sizes, curve_of(arena, v, size, 0, label));
    rayl_line_plot_add(&phases, curve_of(arena, v, degrees, 0, label));
  }
  if (!sizes.count) return;
  rayl_page_figure(v->page, "probes-amplitude", rayl_line_plot_draw(arena, &sizes),
                   "The amplitude of harmonic 1.");
  rayl_page_figure(v->page, "probes-phase", rayl_line_plot_draw(arena, &phases),
                   "The phase of harmonic 1, unwrapped. It rises with the delay.");
}

static void add_failures(rayl_arena *arena, const view *v) {
  int failed = 0;
  for (int row = 0; row < v->data.rows; row++) {
    if (strcmp(rayl_sweep_data_cell(&v->data, row, "status"), "ok") == 0) continue;
    if (failed++ == 0) rayl_page_section(v->page, "Failed points");
    if (failed <= FAILURES_SHOWN)
      rayl_page_text(v->page, RAYL_PLAIN, "%s: %s", label_of(arena, v, row, NULL, NULL),
                     rayl_sweep_data_cell(&v->data, row, "reason"));
  }
  if (failed > FAILURES_SHOWN)
    rayl_page_text(v->page, RAYL_PLAIN, RAYL_SWEEP_FILE " has %d more.", failed - FAILURES_SHOWN);
}

rayl_status rayl_report_sweep(rayl_arena *arena, const rayl_stored *stored, rayl_page *page) {
  view v = {.page = page, .si = stored->si, .units = stored->units};
  RAYL_TRY(rayl_sweep_data_read(arena, stored, &v.data));
  v.along = longest(&v.data, NULL);
  if (v.along->count < v.data.rows) v.across = longest(&v.data, v.along);
  if (!stored->resolved) {
    rayl_page_text(page, RAYL_PLAIN, "The figures show only the points that are resolved.");
    rayl_page_stamp(page, "INCOMPLETE");
  }
  add_norms(arena, &v);
  add_probes(arena, &v);
  add_failures(arena, &v);
  return RAYL_OK;
}
