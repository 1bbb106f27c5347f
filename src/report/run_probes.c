// SPDX-License-Identifier: GPL-3.0-or-later
// The section of a run's report on its probes.
#include "base/numbers.h"
#include "report/line_plot.h"
#include "report/run.h"
#include "report/units.h"

enum { MOST_COLUMNS = 16 };

// A row of the table, or with `probe` -1 its head.
typedef struct {
  rayl_arena *arena;
  int probe, count;
  const char *cells[MOST_COLUMNS];
} row;

static void put(row *r, const char *name, const char *units, double value) {
  r->cells[r->count++] = r->probe < 0 ? name : rayl_units_format(r->arena, value, 7, units);
}

// The mean with its sign, and a harmonic by its amplitude.
static void put_field(row *r, const char *symbol, int k, const char *units,
                      double complex *const field[3]) {
  const bool is_signed = k == 0 && *symbol != 'v';
  const int i = rayl_max(r->probe, 0);
  const double value = !field[0]   ? NAN
                       : is_signed ? creal(field[0][i])
                                   : rayl_vector_amplitude(field, i);
  const char *const bar = is_signed ? "" : "|";
  put(r, rayl_arena_format(r->arena, "%s%s%s%s", bar, symbol, rayl_subscript(r->arena, k), bar),
      units, value);
}

static void add_row(rayl_arena *arena, const rayl_run_view *view, int probe) {
  const rayl_samples *const probes = &view->result.probes;
  const rayl_units *const units = &view->units;
  rayl_harmonic_samples h[3] = {{.p = NULL}};
  RAYL_COPY(h, probes->harmonics, rayl_min(view->result.highest_harmonic + 1, RAYL_LENGTH(h)));
  row r = {arena, probe, 1, {probe < 0 ? "probe" : rayl_arena_format(arena, "%d", probe + 1)}};
  for (int c = 0; c < 3 && probes->position[c]; c++)
    put(&r, rayl_position_keys[c], units->length, probes->position[c][rayl_max(probe, 0)]);
  for (int k = 0; k <= 2; k++)
    put_field(&r, "p", k, units->pressure, (double complex *const[3]){h[k].p});
  for (int k = 0; k <= 1; k++) put_field(&r, "v", k, units->velocity, h[k].v);
  for (int s = RAYL_PRESSURE + 1; s < RAYL_SCALAR_FIELDS; s++)
    for (int k = 0; k <= 1; k++)
      if (h[k].scalars[s])
        put_field(&r, rayl_scalar_fields[s].symbol, k, units->scalars[s],
                  (double complex *const[3]){h[k].scalars[s]});
  rayl_page_row(view->page, r.cells);
}

// The pressure over a period, for a model that did not step in time.
static rayl_histories synthesise(rayl_arena *arena, const rayl_run_view *view) {
  const rayl_samples *const probes = &view->result.probes;
  const int count = 97 + 8 * view->result.highest_harmonic;
  double *const p = RAYL_NEW(arena, double, (RAYL_MAX_CURVES * count));
  const rayl_histories histories = {count, RAYL_NEW(arena, double, count), .scalars = {p}};
  for (int n = 0; n < count; n++) {
    const double angle = 2 * RAYL_PI * n / (count - 1);
    histories.time[n] = angle / view->omega;
    for (int k = 0; k <= view->result.highest_harmonic; k++)
      for (int i = 0; probes->harmonics[k].p && i < rayl_min(probes->count, RAYL_MAX_CURVES); i++)
        p[i * count + n] += rayl_dot(rayl_phase(k * angle), probes->harmonics[k].p[i]);
  }
  return histories;
}

static void add_history(const rayl_run_view *view, const rayl_histories *h, const char *key,
                        const char *title, rayl_axis_style style, const double *values) {
  if (!values) return;
  RAYL_SCRATCH(scratch);
  rayl_line_plot plot = {.title = rayl_arena_format(&scratch, "%s at the probes", title),
                         .x = {.name = "t", .units = view->units.time},
                         .y = style};
  for (int i = 0; i < rayl_min(view->result.probes.count, RAYL_MAX_CURVES); i++)
    rayl_line_plot_add(&plot, (rayl_plotted_curve){rayl_arena_format(&scratch, "probe %d", i + 1),
                                                   h->count, h->time,
                                                   values + (ptrdiff_t)i * h->count, RAYL_SOLID});
  rayl_page_figure(view->page, rayl_arena_format(&scratch, "probes-%s", key),
                   rayl_line_plot_draw(&scratch, &plot),
                   view->result.histories.count ? "The last period of the time stepping."
                                                : "One period, summed from the harmonics.");
}

void rayl_run_add_probes(const rayl_run_view *view) {
  RAYL_SCRATCH(scratch);
  const rayl_histories h =
      view->result.histories.count ? view->result.histories : synthesise(&scratch, view);
  rayl_page_section(view->page, "Probes");
  for (int s = 0; s < RAYL_SCALAR_FIELDS; s++)
    add_history(view, &h, rayl_scalar_fields[s].key, rayl_scalar_fields[s].title,
                (rayl_axis_style){rayl_scalar_fields[s].symbol, .units = view->units.scalars[s]},
                h.scalars[s]);
  for (int c = 0; c < 3; c++)
    add_history(view, &h, rayl_velocity_keys[c],
                rayl_arena_format(&scratch, "Velocity along %s", rayl_position_keys[c]),
                (rayl_axis_style){rayl_velocity_keys[c], .units = view->units.velocity}, h.v[c]);
  for (int probe = -1; probe < view->result.probes.count; probe++) add_row(&scratch, view, probe);
}

void rayl_run_add_sound(const rayl_run_view *view, const json_t *summary) {
  RAYL_SCRATCH(scratch);
  const json_t *const probes = json_object_get(summary, "probes");
  const double reference = rayl_stored_member(summary, "spl_reference");
  if (isnan(reference) && !json_object_get(json_array_get(probes, 0), "distortion")) return;
  const char *const level = // NULL ends the rows before this column
      isnan(reference) ? NULL
                       : rayl_arena_format(&scratch, "level [dB re %g µPa]", 1e6 * reference);
  rayl_page_text(
      view->page, RAYL_PLAIN,
      "The distortion is the pressure of the harmonics from 2 on, over that of harmonic 1.");
  rayl_page_row(view->page, (const char *[]){"probe", "distortion [%]", level, NULL});
  for (size_t i = 0; i < json_array_size(probes); i++) {
    const json_t *const probe = json_array_get(probes, i);
    rayl_page_row(
        view->page,
        (const char *[]){
            rayl_arena_format(&scratch, "%zu", i + 1),
            rayl_page_rounded(&scratch, 4, 100 * rayl_stored_member(probe, "distortion")),
            level ? rayl_page_rounded(&scratch, 5, rayl_stored_member(probe, "spl")) : NULL, NULL});
  }
}
