// SPDX-License-Identifier: GPL-3.0-or-later
// `figures DIR` draws the paper's three numerical figures from the results that `make paper` put
// into DIR, with the drawing code of `rayl report`, and writes their numbers as CSV.
#include "base/numbers.h"
#include "io/csv.h"
#include "report/converge.h"
#include "report/field_plot.h"
#include "report/page.h"
#include "report/stored.h"

typedef struct {
  rayl_arena *arena;
  const char *folder;
  rayl_transaction *transaction;
  rayl_page *page;
} book;

// The folders' endings and the labels. The full equations come last.
enum { MODELS = 5, FULL = MODELS - 1, FIRST_NONLINEAR = 2, HARMONICS = 4 };
static const char *const models[MODELS][2] = {{"order0", "order 0"},
                                              {"order1", "order 1"},
                                              {"published", "order 2, as published"},
                                              {"order2", "order 2"},
                                              {"full", "full equations"}};

static rayl_status open_result(const book *b, const char *study, int model, rayl_stored *stored) {
  return rayl_stored_open(
      b->arena, rayl_arena_format(b->arena, "%s/%s-%s", b->folder, study, models[model][0]),
      stored);
}

static rayl_status write_table(const book *b, const char *name, rayl_buffer *table) {
  RAYL_TRY(rayl_buffer_finish(table));
  return rayl_transaction_write(b->transaction, name, table->bytes, table->size);
}

// At the end of a period every harmonic has phase zero.
static double *pressure_of(rayl_arena *arena, const rayl_canvas *canvas, double *peak) {
  double *const sum = RAYL_NEW(arena, double, canvas->count);
  for (int k = 0; k <= canvas->result->highest_harmonic; k++) {
    const double complex *const p =
        rayl_canvas_sample(arena, canvas, canvas->result->grid.harmonics[k].p);
    for (int i = 0; p && i < canvas->count; i++) sum[i] += creal(p[i]);
  }
  for (int i = 0; i < canvas->count; i++) *peak = fmax(*peak, fabs(sum[i]));
  return sum;
}

// The paper shows its mesh. Rayl's is equally spaced around, so the spacing across tells all.
static rayl_figure draw_spacing(rayl_arena *arena, const rayl_result *result) {
  const int count = result->connectivity.across - 1;
  double *const r = RAYL_NEW(arena, double, count), *const gap = RAYL_NEW(arena, double, count);
  for (int i = 0; i < count; i++) {
    const double *const x = result->grid.position[0] + (ptrdiff_t)i * result->connectivity.around;
    r[i] = (x[0] + x[result->connectivity.around]) / 2,
    gap[i] = x[result->connectivity.around] - x[0];
  }
  return rayl_line_plot_draw(arena,
                             &(rayl_line_plot){"grid of the full equations",
                                               {.name = "r"},
                                               {"distance between points", .logarithmic = true},
                                               .count = 1,
                                               .curves = {{NULL, count, r, gap, RAYL_MARKS_ONLY}}});
}

static rayl_figure tile(rayl_arena *arena, int columns, int rows, const rayl_figure *panels) {
  const double width = panels[0].width + 10, height = panels[0].height;
  const rayl_figure whole = rayl_figure_create(arena, columns * width, rows * height);
  for (int i = 0; i < columns * rows; i++) {
    const int row = i / columns, column = i % columns;
    cairo_set_source_surface(whole.cairo, cairo_get_target(panels[i].cairo), column * width,
                             row * height + (height - panels[i].height) / 2);
    cairo_paint(whole.cairo);
  }
  return whole;
}

static rayl_status add_snapshots(const book *b, const char *study, const char *caption) {
  rayl_result results[MODELS];
  rayl_canvas canvases[MODELS];
  const double *values[MODELS];
  double peak = 0;
  for (int m = 0; m < MODELS; m++) {
    rayl_stored stored;
    RAYL_TRY(open_result(b, study, m, &stored));
    RAYL_TRY(rayl_stored_run(b->arena, &stored, "", &results[m]));
    canvases[m] = rayl_canvas_of_grid(b->arena, &results[m]);
    values[m] = pressure_of(b->arena, &canvases[m], &peak);
  }
  rayl_figure panels[MODELS + 1];
  for (int m = 0; m < MODELS; m++) {
    const rayl_field_plot plot = {models[m][1], NULL, {.name = "p"}, &canvases[m],
                                  values[m],    true, peak};
    panels[m] = rayl_field_plot_draw(b->arena, &plot).figure;
  }
  panels[MODELS] = draw_spacing(b->arena, &results[FULL]);
  rayl_page_figure(b->page, study, tile(b->arena, 3, 2, panels), caption);
  return RAYL_OK;
}

static rayl_figure draw_bars(rayl_arena *arena, double norms[MODELS][HARMONICS]) {
  static const unsigned colours[MODELS] = {[FIRST_NONLINEAR] = 0x009e73, 0xcc79a7, 0x555555};
  const double width = 250, height = 180, bar = 14;
  const rayl_axis_style x = {"harmonic k", .whole = true}, y = {"‖pₖ‖", .logarithmic = true};
  const rayl_frame frame = rayl_frame_create(
      arena, rayl_axis_create(arena, x, -0.5, HARMONICS - 0.5, 0, width),
      rayl_axis_create(arena, y, norms[FULL][HARMONICS - 1] / 5, 3 * norms[FULL][1], 0, height),
      width, height, 130);
  cairo_t *const cairo = frame.figure.cairo;
  for (int m = FIRST_NONLINEAR; m < MODELS; m++) {
    const double place = m - FIRST_NONLINEAR, key = frame.left + width + 8;
    rayl_figure_pen(&frame.figure, colours[m], 0);
    for (int k = 0; k < HARMONICS && norms[m][k] > 0; k++) {
      const double top = rayl_frame_y(&frame, norms[m][k]);
      cairo_rectangle(cairo, rayl_frame_x(&frame, k) + (place - 1.5) * bar, top, bar - 1,
                      frame.top + height - top);
    }
    cairo_rectangle(cairo, key, frame.top + 2 + 14 * place, 8, 8);
    cairo_fill(cairo);
    rayl_figure_text(&frame.figure, key + 13, frame.top + 6 + 14 * place, RAYL_LEFT, models[m][1]);
  }
  rayl_frame_draw(&frame, "Size of the pressure's harmonics");
  return frame.figure;
}

static rayl_status add_harmonics(const book *b) {
  double norms[MODELS][HARMONICS];
  for (int m = FIRST_NONLINEAR; m < MODELS; m++) {
    rayl_stored stored;
    RAYL_TRY(open_result(b, "harmonics", m, &stored));
    const json_t *const list = json_object_get(stored.summary, "harmonics");
    for (size_t k = 0; k < HARMONICS; k++)
      norms[m][k] = rayl_stored_member(json_array_get(list, k), "pressure_l2");
  }
  rayl_page_figure(b->page, "harmonics", draw_bars(b->arena, norms),
                   "L² norms over the ring, for ν = 0.036 and a largest force of 1.72.");
  rayl_buffer *const table = rayl_buffer_create(b->arena);
  rayl_csv csv = {table->stream, .heading = true};
  for (int row = -1; row < HARMONICS; row++) {
    rayl_csv_number(&csv, row, "k");
    for (int m = FIRST_NONLINEAR; m < MODELS; m++)
      rayl_csv_number(&csv, norms[m][rayl_max(row, 0)], "%s", models[m][0]);
    rayl_csv_end_row(&csv);
  }
  return write_table(b, "harmonics.csv", table);
}

static rayl_status add_errors(const book *b) {
  rayl_line_plot plot = {"Error of the pressure",
                         {"ε", .logarithmic = true},
                         .y = {"relative error", .logarithmic = true}};
  for (int m = 0; m < FULL; m++) {
    rayl_stored stored;
    RAYL_TRY(open_result(b, "errors", m == FIRST_NONLINEAR ? m : FULL - 1, &stored));
    rayl_line_plot_add(&plot, rayl_convergence_curve(b->arena,
                                                     json_object_get(stored.summary, "convergence"),
                                                     NULL, rayl_min(m, 2), models[m][1]));
  }
  rayl_page_figure(b->page, "errors", rayl_line_plot_draw(b->arena, &plot),
                   "In L² over the ring and a period. A slope is that of the leftmost step.");
  rayl_buffer *const table = rayl_buffer_create(b->arena);
  rayl_csv csv = {table->stream, .heading = true};
  for (int row = -1; row < plot.curves[0].count; row++) {
    rayl_csv_number(&csv, plot.curves[0].x[rayl_max(row, 0)], "eps");
    for (int m = 0; m < FULL; m++)
      rayl_csv_number(&csv, plot.curves[m].y[rayl_max(row, 0)], "%s", models[m][0]);
    rayl_csv_end_row(&csv);
  }
  return write_table(b, "errors.csv", table);
}

static rayl_status draw(const char *folder) {
  RAYL_SCRATCH(arena);
  book b = {.arena = &arena, .folder = folder};
  RAYL_TRY(rayl_transaction_begin(&arena, folder, RAYL_NEW_RESULT, &b.transaction));
  b.page = rayl_page_create(&arena, b.transaction, "The paper's figures");
  rayl_page_section(b.page, "The pressure at the end of a period");
  RAYL_TRY(add_snapshots(&b, "thick", "ν = 0.0036, and a largest force of 0.163."));
  RAYL_TRY(add_snapshots(&b, "thin", "ν = 0.0004, and a largest force of 0.018."));
  rayl_page_section(b.page, "Harmonics and errors");
  RAYL_TRY(add_harmonics(&b));
  RAYL_TRY(add_errors(&b));
  RAYL_TRY(rayl_page_finish(b.page));
  return rayl_transaction_commit(b.transaction);
}

int main(int argc, char **argv) {
  const rayl_status status =
      argc == 2 ? draw(argv[1]) : rayl_fail(RAYL_INPUT, "usage: figures DIR");
  if (status != RAYL_OK) fprintf(stderr, "figures: %s\n", rayl_failure());
  return (int)status;
}
