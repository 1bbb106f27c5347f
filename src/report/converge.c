// SPDX-License-Identifier: GPL-3.0-or-later
// The report of `converge`.
#include "report/converge.h"

#include <stdlib.h>

#include "report/reports.h"
#include "studies/converge.h"

typedef struct {
  double value, error;
} pair;

static int by_value(const void *a, const void *b) {
  const double x = ((const pair *)a)->value, y = ((const pair *)b)->value;
  return (x > y) - (x < y);
}

static double entry(const json_t *point, const char *list, int order) {
  return rayl_stored_number(json_array_get(json_object_get(point, list), (size_t)order));
}

static double value_of(const json_t *point) {
  return json_number_value(json_object_get(point, "value"));
}

rayl_plotted_curve rayl_convergence_curve(rayl_arena *arena, const json_t *points,
                                          const char *field, int order, const char *label) {
  const int count = (int)json_array_size(points);
  pair *const pairs = RAYL_NEW(arena, pair, count);
  for (int i = 0; i < count; i++) {
    const json_t *const point = json_array_get(points, (size_t)i);
    pairs[i] = (pair){value_of(point), field ? entry(json_object_get(point, "fields"), field, order)
                                             : entry(point, "errors", order)};
  }
  qsort(pairs, (size_t)count, sizeof *pairs, by_value);
  double *const x = RAYL_NEW(arena, double, count), *const y = RAYL_NEW(arena, double, count);
  double slope = NAN;
  for (int i = 0; i < count; i++) {
    x[i] = pairs[i].value, y[i] = pairs[i].error;
    if (i > 0 && x[i - 1] > 0 && !isfinite(slope))
      slope = log(y[i] / y[i - 1]) / log(x[i] / x[i - 1]);
  }
  if (isfinite(slope)) label = rayl_arena_format(arena, "%s: slope %.2f", label, slope);
  return (rayl_plotted_curve){label, count, x, y, RAYL_MARKED};
}

static const char *cell(rayl_arena *arena, int digits, bool fixed, double value) {
  if (!isfinite(value)) return "–";
  return rayl_arena_format(arena, fixed ? "%.*f" : "%.*e", digits, value);
}

static void add_table(rayl_arena *arena, rayl_page *page, const char *name, const json_t *points) {
  rayl_page_row(page, (const char *[]){name, "order 0", "slope", "order 1", "slope", "order 2",
                                       "slope", NULL});
  for (size_t i = 0; i < json_array_size(points); i++) {
    const json_t *const point = json_array_get(points, i);
    const char *cells[2 * RAYL_MODEL_ORDERS + 2] = {
        rayl_arena_format(arena, "%.9g", value_of(point))};
    for (int n = 0; n < RAYL_MODEL_ORDERS; n++) {
      cells[2 * n + 1] = cell(arena, 3, false, entry(point, "errors", n));
      cells[2 * n + 2] = cell(arena, 2, true, entry(point, "slopes", n));
    }
    rayl_page_row(page, cells);
  }
}

rayl_status rayl_report_converge(rayl_arena *arena, const rayl_stored *stored, rayl_page *page) {
  const char *name = NULL;
  const json_t *points = NULL;
  if (json_unpack(stored->summary, "{s[{ss}] so}", "over", "name", &name, "convergence", &points) ||
      !json_array_size(points))
    return rayl_refuse_damaged(stored->summary_path);
  if (!stored->resolved) {
    rayl_page_text(page, RAYL_PLAIN, "The curves leave out what failed.");
    rayl_page_stamp(page, "INCOMPLETE");
  }

  rayl_line_plot orders = {.title = "Error of the pressure",
                           .x = {.name = name},
                           .y = {.name = "relative error", .logarithmic = true}};
  rayl_line_plot fields = orders;
  fields.title = "Error of each field at order 2";
  for (int n = 0; n < RAYL_MODEL_ORDERS; n++)
    rayl_line_plot_add(&orders, rayl_convergence_curve(arena, points, NULL, n,
                                                       rayl_arena_format(arena, "order %d", n)));
  for (int f = 0; f < RAYL_COMPARED_FIELDS; f++) {
    const char *const field = rayl_compared_fields[f];
    const char *const label =
        rayl_arena_format(arena, "%c%s", field[0], rayl_subscript(arena, field[1] - '0'));
    rayl_line_plot_add(&fields, rayl_convergence_curve(arena, points, field, 2, label));
  }
  orders.x.logarithmic = fields.x.logarithmic = orders.curves[0].x[0] > 0;

  rayl_page_section(page, "Against harmonic balance");
  rayl_page_figure(page, "convergence", rayl_line_plot_draw(arena, &orders),
                   "In L² over the domain and a period. A slope is that of the leftmost step.");
  rayl_page_figure(page, "convergence-fields", rayl_line_plot_draw(arena, &fields),
                   "In L² over the domain, each relative to the field's own size.");
  add_table(arena, page, name, points);
  return RAYL_OK;
}
