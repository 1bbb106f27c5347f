// SPDX-License-Identifier: GPL-3.0-or-later
// The report of `sweep`: which of its columns are plotted, and the points that failed.
#include "base/numbers.h"
#include "report/reports.h"
#include "report/sweep_plot.h"

enum { FAILURES_SHOWN = 20, RESONANCES_SHOWN = 100 };

static const rayl_swept *longest(const rayl_sweep_data *data, const rayl_swept *but) {
  const rayl_swept *found = NULL;
  for (const rayl_swept *span = data->spans; span < data->spans + data->span_count; span++)
    if (span != but && (!found || span->count >= found->count)) found = span;
  return found;
}

static void add_norms(rayl_arena *arena, const rayl_sweep_view *v) {
  static const char *const norms[][3] = {{"p1_l2", "Pressure of harmonic 1", "‖p₁‖"},
                                         {"v1_l2", "Velocity of harmonic 1", "‖v₁‖"},
                                         {"p2_l2", "Pressure of harmonic 2", "‖p₂‖"},
                                         {"v2_l2", "Velocity of harmonic 2", "‖v₂‖"},
                                         {"p0_l2", "Mean pressure", "‖p₀‖"},
                                         {"v0_l2", "Streaming", "‖v₀‖"},
                                         {"t1_l2", "Temperature of harmonic 1", "‖T₁‖"},
                                         {"t0_l2", "Mean temperature", "‖T₀‖"}};
  rayl_page_section(v->page, "Norms over the domain");
  for (int i = 0; i < RAYL_LENGTH(norms); i++) {
    const char *const name = norms[i][0];
    const char *const units = rayl_arena_format(
        arena, "%s · %s",
        name[0] == 'v' ? v->units.velocity
                       : v->units.scalars[name[0] == 'p' ? RAYL_PRESSURE : RAYL_TEMPERATURE],
        v->units.root_volume);
    rayl_sweep_add_quantity(arena, v,
                            (rayl_sweep_quantity){rayl_arena_format(arena, "%.2s-norm", name),
                                                  norms[i][1],
                                                  {.name = norms[i][2], .units = units},
                                                  rayl_sweep_data_column(arena, &v->data, name)});
  }
}

static bool has_column(const rayl_sweep_view *v, const char *name) {
  return rayl_sweep_data_cell(&v->data, 0, name) != NULL;
}

static void add_probes(rayl_arena *arena, const rayl_sweep_view *v) {
  rayl_sweep_responses probes = {
      .name = "probes",
      .title = "Pressure at the probes",
      .symbol = "p₁",
      .units = v->units.pressure,
      .caption = "The amplitude of harmonic 1.",
      .phase_title = "Phase at the probes",
      .phase_caption = "The phase of harmonic 1, unwrapped. It rises with the delay."};
  for (int n = 1;
       n <= RAYL_MAX_CURVES && has_column(v, rayl_arena_format(arena, "probe%d_p1_re", n)); n++)
    probes.responses[probes.count++] = (struct rayl_sweep_response){
        rayl_arena_format(arena, "probe%d_p1", n), rayl_arena_format(arena, "probe%d", n),
        rayl_arena_format(arena, "probe %d", n), false};
  if (probes.count) rayl_page_section(v->page, "Probes");
  rayl_sweep_add_responses(arena, v, &probes);
}

// The waves that come in at port 1 first, as far as a plot has room.
static void add_ports(rayl_arena *arena, const rayl_sweep_view *v) {
  rayl_sweep_responses waves = {
      .name = "scattering",
      .title = "Reflection and transmission",
      .symbol = "S",
      .caption =
          "S₂₁ is the mean pressure of the wave out of port 2, over that of the wave into port 1.",
      .phase_title = "Phase of reflection and transmission",
      .phase_caption = "Unwrapped. It rises with the delay."};
  for (int in = 1; in <= RAYL_MAX_CURVES; in++)
    for (int out = 1; out <= RAYL_MAX_CURVES && waves.count < RAYL_MAX_CURVES; out++) {
      const char *const column = rayl_arena_format(arena, "s%d%d", out, in);
      if (has_column(v, rayl_arena_format(arena, "%s_re", column)))
        waves.responses[waves.count++] = (struct rayl_sweep_response){
            column, column, rayl_arena_format(arena, "S%s", rayl_subscript(arena, 10 * out + in)),
            in > 1};
    }
  if (!waves.count) return;
  rayl_page_section(v->page, "Ports");
  rayl_sweep_add_responses(arena, v, &waves);
  rayl_sweep_add_quantity(
      arena, v,
      (rayl_sweep_quantity){"absorption",
                            "Absorption",
                            {.name = "share of the incident power"},
                            rayl_sweep_data_column(arena, &v->data, "absorption")});
  rayl_sweep_add_quantity(
      arena, v,
      (rayl_sweep_quantity){"transmission-loss",
                            "Transmission loss",
                            {.name = "loss", .units = "dB"},
                            rayl_sweep_data_column(arena, &v->data, "transmission_loss")});
}

// As is the impedance of a wall that only shakes.
static bool is_blank(const rayl_sweep_view *v, const char *name) {
  for (int row = 0; row < v->data.rows; row++)
    if (*rayl_sweep_data_cell(&v->data, row, name)) return false;
  return true;
}

// A figure is named by the wall's number, because its name may be any text.
static void add_impedances(rayl_arena *arena, const rayl_sweep_view *v) {
  static const char ENDING[] = "_impedance_re";
  rayl_sweep_responses walls = {
      .name = "impedance",
      .title = "Impedance",
      .symbol = "Z",
      .units = v->units.impedance,
      .caption = "The mean pressure on a wall, over the flow that enters the fluid there.",
      .phase_title = "Phase of the impedance",
      .phase_caption = "With the time factor exp(−iωt), a mass has −90° and a spring +90°."};
  for (int i = v->data.span_count; i < v->data.columns && walls.count < RAYL_MAX_CURVES; i++) {
    const char *const column = v->data.names[i];
    const int length = (int)strlen(column) - (int)strlen(ENDING);
    if (length <= 0 || strcmp(column + length, ENDING) != 0 || is_blank(v, column)) continue;
    walls.responses[walls.count] =
        (struct rayl_sweep_response){rayl_arena_format(arena, "%.*s_impedance", length, column),
                                     rayl_arena_format(arena, "impedance%d", walls.count + 1),
                                     rayl_arena_format(arena, "%.*s", length, column), false};
    walls.count++;
  }
  if (walls.count) rayl_page_section(v->page, "Walls");
  rayl_sweep_add_responses(arena, v, &walls);
}

// In a grid each has the values of the other spans.
static void add_resonances(rayl_arena *arena, const rayl_stored *stored, rayl_page *page) {
  const json_t *const all = json_object_get(stored->summary, "resonances");
  if (!all) return;
  const size_t count = json_array_size(all);
  const bool grid = json_object_get(json_array_get(all, 0), "parameters");
  rayl_page_section(page, "Resonances in the range");
  if (count)
    rayl_page_row(page, (const char *[]){stored->si ? "frequency [Hz]" : "frequency [1/T]",
                                         rayl_arena_format(arena, "ω [1/%s]", stored->units.time),
                                         "Q", grid ? "at" : NULL, NULL});
  for (size_t i = 0; i < count && i < RESONANCES_SHOWN; i++) {
    const json_t *const one = json_array_get(all, i);
    const double frequency = rayl_stored_member(one, "frequency"), q = rayl_stored_member(one, "q");
    rayl_page_row(page,
                  (const char *[]){
                      rayl_arena_format(arena, "%.7g", frequency),
                      rayl_arena_format(arena, "%.7g", 2 * RAYL_PI * frequency),
                      isnan(q) ? "lossless" : rayl_arena_format(arena, "%.4g", q),
                      grid ? rayl_stored_list(arena, json_object_get(one, "parameters"), 10) : NULL,
                      NULL});
  }
  if (count > RESONANCES_SHOWN)
    rayl_page_text(page, RAYL_PLAIN, RAYL_SUMMARY_FILE " has %zu more.", count - RESONANCES_SHOWN);
  if (!json_is_true(json_object_get(stored->summary, "resonances_complete")))
    rayl_page_text(page, RAYL_WARNING,
                   "The response could not be fitted over the whole range, so there may be "
                   "resonances that are not listed.");
  else if (!count)
    rayl_page_text(page, RAYL_PLAIN, "The drive excites no resonance in this range.");
}

static void add_failures(rayl_arena *arena, const rayl_sweep_view *v) {
  int failed = 0;
  for (int row = 0; row < v->data.rows; row++) {
    if (strcmp(rayl_sweep_data_cell(&v->data, row, "status"), "ok") == 0) continue;
    if (failed++ == 0) rayl_page_section(v->page, "Failed points");
    if (failed <= FAILURES_SHOWN)
      rayl_page_text(v->page, RAYL_PLAIN, "%s: %s", rayl_sweep_label(arena, v, row, NULL, NULL),
                     rayl_sweep_data_cell(&v->data, row, "reason"));
  }
  if (failed > FAILURES_SHOWN)
    rayl_page_text(v->page, RAYL_PLAIN, RAYL_SWEEP_FILE " has %d more.", failed - FAILURES_SHOWN);
}

rayl_status rayl_report_sweep(rayl_arena *arena, const rayl_stored *stored, rayl_page *page) {
  rayl_sweep_view v = {.page = page, .si = stored->si, .units = stored->units};
  RAYL_TRY(rayl_sweep_data_read(arena, stored, &v.data));
  v.along = longest(&v.data, NULL);
  if (v.along->count < v.data.rows) v.across = longest(&v.data, v.along);
  if (!stored->resolved) {
    rayl_page_text(page, RAYL_PLAIN, "The figures show only the points that are resolved.");
    rayl_page_stamp(page, "INCOMPLETE");
  }
  add_resonances(arena, stored, page);
  add_ports(arena, &v);
  add_impedances(arena, &v);
  add_norms(arena, &v);
  add_probes(arena, &v);
  add_failures(arena, &v);
  return RAYL_OK;
}
