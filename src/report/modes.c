// SPDX-License-Identifier: GPL-3.0-or-later
// The report of `modes`: their frequencies and Q factors, and their shapes.
#include "base/numbers.h"
#include "linalg/peak.h"
#include "report/field_plot.h"
#include "report/line_plot.h"
#include "report/reports.h"
#include "report/units.h"

enum { MOST_SHAPES = 48 };

typedef struct {
  int count;
  double *re, *im, *q; // q is NaN without losses
  double *order;       // azimuthal; NaN in the plane
} mode_list;

static bool read_modes(rayl_arena *arena, json_t *array, mode_list *list) {
  const int count = list->count = (int)json_array_size(array);
  list->re = RAYL_NEW(arena, double, 4 * count);
  list->im = list->re + count, list->q = list->im + count, list->order = list->q + count;
  for (int j = 0; j < count; j++) {
    json_t *const mode = json_array_get(array, (size_t)j);
    if (json_unpack(mode, "{s[FF]}", "omega", &list->re[j], &list->im[j]) != 0) return false;
    list->q[j] = rayl_stored_member(mode, "q");
    list->order[j] = rayl_stored_member(mode, "azimuthal_order");
  }
  return json_is_array(array);
}

static void add_table(rayl_arena *arena, const rayl_stored *stored, const mode_list *list,
                      rayl_page *page) {
  const char *const time = stored->units.time;
  rayl_page_row(page, (const char *[]){"mode", rayl_arena_format(arena, "Re ω [1/%s]", time),
                                       rayl_arena_format(arena, "Im ω [1/%s]", time),
                                       stored->si ? "frequency [Hz]" : "frequency [1/T]", "Q",
                                       isnan(list->order[0]) ? NULL : "azimuthal order", NULL});
  for (int j = 0; j < list->count; j++)
    rayl_page_row(
        page,
        (const char *[]){
            rayl_arena_format(arena, "%d", j + 1), rayl_arena_format(arena, "%#.10g", list->re[j]),
            rayl_arena_format(arena, "%.6e", list->im[j]),
            rayl_arena_format(arena, "%#.10g", list->re[j] / (2 * RAYL_PI)),
            isnan(list->q[j]) ? "lossless" : rayl_arena_format(arena, "%#.6g", list->q[j]),
            isnan(list->order[0]) ? NULL : rayl_arena_format(arena, "%g", list->order[j]), NULL});
}

static void add_plane(rayl_arena *arena, const rayl_stored *stored, const mode_list *list,
                      double near, rayl_page *page) {
  const char *const units = rayl_arena_format(arena, "1/%s", stored->units.time);
  const rayl_line_plot plot = {
      .title = "Complex frequencies",
      .x = {.name = "Re ω", .units = units},
      .y = {.name = "Im ω", .units = units},
      .count = 2,
      .curves = {{"modes", list->count, list->re, list->im, RAYL_MARKS_ONLY},
                 {"near", 1, &near, (const double[]){0}, RAYL_MARKS_ONLY}}};
  rayl_page_figure(page, "frequencies", rayl_line_plot_draw(arena, &plot),
                   "A lower mode decays faster. A double mode shows as one point.");
}

static void draw_shape(const rayl_stored *stored, const mode_list *list, int index,
                       const rayl_canvas *canvas, rayl_page *page) {
  RAYL_SCRATCH(scratch);
  const double complex *const p =
      rayl_canvas_sample(&scratch, canvas, canvas->result->grid.harmonics[1].p);
  double *const values = RAYL_NEW(&scratch, double, canvas->count);
  for (int i = 0; i < canvas->count; i++) values[i] = creal(p[i]);
  // A cut may lie in a nodal plane, as both through the axis do for sin 2 theta.
  if (*canvas->where && rayl_peak(canvas->count, p) < 1e-3) return;

  const char *const pitch =
      stored->si ? rayl_units_format(&scratch, list->re[index] / (2 * RAYL_PI), 7, "Hz")
                 : rayl_arena_format(&scratch, "ω = %.6g", list->re[index]);
  const rayl_field_plot plot = {.title =
                                    rayl_arena_format(&scratch, "Mode %d: %s", index + 1, pitch),
                                .length_units = stored->units.length,
                                .quantity = {.name = "Re p over its root mean square"},
                                .canvas = canvas,
                                .values = values,
                                .is_signed = true};
  rayl_page_figure(page, rayl_arena_format(&scratch, "mode-%d%s", index + 1, canvas->suffix),
                   rayl_field_plot_draw(&scratch, &plot).figure,
                   isnan(list->q[index])
                       ? rayl_arena_format(&scratch, "No losses.%s", canvas->where)
                       : rayl_arena_format(&scratch, "Q = %.5g.%s", list->q[index], canvas->where));
}

static rayl_status add_shape(const rayl_stored *stored, const mode_list *list, int index,
                             rayl_page *page) {
  RAYL_SCRATCH(scratch);
  rayl_result result;
  RAYL_TRY(rayl_stored_run(&scratch, stored, rayl_arena_format(&scratch, "modes/%d/", index + 1),
                           &result));
  if (result.highest_harmonic != 1 || !result.grid.harmonics[1].p)
    return rayl_refuse_damaged(stored->fields_path);
  rayl_canvas canvases[RAYL_MOST_CANVASES];
  const int count = rayl_canvases_create(&scratch, &result, result.grid.harmonics[1].p,
                                         stored->units.length, canvases);

  // A cut across the axis adds nothing to a mode that does not vary around it.
  for (int i = 0; i < (list->order[index] == 0 ? 1 : count); i++)
    draw_shape(stored, list, index, &canvases[i], page);
  return RAYL_OK;
}

rayl_status rayl_report_modes(rayl_arena *arena, const rayl_stored *stored, rayl_page *page) {
  const double near = rayl_stored_member(stored->summary, "near");
  mode_list list;
  if (!read_modes(arena, json_object_get(stored->summary, "modes"), &list) || isnan(near))
    return rayl_refuse_damaged(stored->summary_path);
  if (list.count == 0) {
    rayl_page_text(page, RAYL_PLAIN, "The search ended before there was any mode to draw.");
    return RAYL_OK;
  }
  rayl_page_section(page, rayl_arena_format(arena, "Modes nearest to ω = %.10g", near));
  add_table(arena, stored, &list, page);
  add_plane(arena, stored, &list, near, page);
  rayl_page_section(page, "Pressure shapes");
  for (int j = 0; j < rayl_min(list.count, MOST_SHAPES); j++)
    RAYL_TRY(add_shape(stored, &list, j, page));
  if (list.count > MOST_SHAPES)
    rayl_page_text(page, RAYL_PLAIN, "The other shapes are in " RAYL_FIELDS_FILE ".");
  return RAYL_OK;
}
