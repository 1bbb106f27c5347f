// SPDX-License-Identifier: GPL-3.0-or-later
#include "library/sweep/resonances.h"

#include "io/resonances.h"

rayl_status rayl_sweep_resonances_read(rayl_arena *arena, const rayl_study *study,
                                       rayl_ledger *ledger, rayl_sweep_resonances *found) {
  const int count = rayl_line_count(study);
  *found = (rayl_sweep_resonances){count, RAYL_NEW(arena, rayl_findings, count),
                                   .solves = study->count, .complete = true};
  for (int i = 0; i < count; i++) {
    rayl_findings *const line = &found->lines[i];
    char *text = NULL;
    RAYL_TRY(rayl_ledger_read(ledger, study->count + i, &text));
    if (!rayl_findings_parse(arena, text, line))
      return rayl_fail(RAYL_SYSTEM,
                       "the saved resonances make no sense. Start again without --resume.");
    found->resonances += line->count, found->fitted_rows += line->fitted_rows;
    found->solves += line->solves - line->solved_rows - line->fitted_rows;
    found->complete &= line->complete;
  }
  return RAYL_OK;
}

static json_t *describe(const rayl_study *study, int line, double complex omega) {
  json_t *const object = rayl_resonance_json(omega);
  if (study->span_count == 1) return object;
  json_t *const parameters = json_object();
  for (int s = 0; s < study->span_count; s++)
    if (s != rayl_line_span(study))
      json_object_set_new(
          parameters, study->spans[s].name,
          json_real(rayl_study_value(study, rayl_line_first_point(study, line), s)));
  json_object_set_new(object, "parameters", parameters);
  return object;
}

void rayl_sweep_resonances_summarise(const rayl_study *study, const rayl_sweep_resonances *found,
                                     json_t *summary) {
  json_object_set_new(summary, "fitted_points", json_integer(found->fitted_rows));
  json_object_set_new(summary, "solves", json_integer(found->count ? found->solves : study->count));
  if (!found->count) return;
  json_t *const resonances = json_array();
  for (int line = 0; line < found->count; line++)
    for (int i = 0; i < found->lines[line].count; i++)
      json_array_append_new(resonances, describe(study, line, found->lines[line].resonances[i]));
  json_object_set_new(summary, "resonances", resonances);
  json_object_set_new(summary, "resonances_complete", json_boolean(found->complete));
}
