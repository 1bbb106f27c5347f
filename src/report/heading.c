// SPDX-License-Identifier: GPL-3.0-or-later
// What every report starts with: the case, how far to trust the result, and the parameters.
#include "report/reports.h"

static const char *title_of(rayl_arena *arena, const rayl_stored *stored) {
  const json_t *const order = json_object_get(stored->summary, "order");
  return rayl_arena_format(
      arena, "%s: %s model%s%s", stored->case_file, stored->model,
      order ? rayl_arena_format(arena, ", order %g", rayl_stored_number(order)) : "",
      json_is_true(json_object_get(stored->summary, "published")) ? ", as published" : "");
}

static void add_model_error(rayl_arena *arena, const json_t *summary, rayl_page *page) {
  const char *const list = rayl_stored_list(arena, json_object_get(summary, "model_error"), 2);
  if (*list)
    rayl_page_text(page, RAYL_PLAIN,
                   "That error is the numerical one. The model itself differs from the full "
                   "equations by these %s relative errors: %s.",
                   json_is_true(json_object_get(summary, "model_error_measured")) ? "measured"
                                                                                  : "estimated",
                   list);
}

static void add_verdict(rayl_arena *arena, const rayl_stored *stored, rayl_page *page) {
  const json_t *const summary = stored->summary;
  const double error = rayl_stored_member(summary, "estimated_error");
  const char *const accuracy = rayl_arena_format(
      arena, "%s; the tolerance is %g.",
      isnan(error) ? "There is no error estimate"
                   : rayl_arena_format(arena, "The estimated relative error is %.1e", error),
      rayl_stored_member(summary, "tolerance"));
  if (stored->resolved) {
    rayl_page_text(page, RAYL_GOOD, "Resolved. %s", accuracy);
  } else {
    const char *const failure = json_string_value(json_object_get(summary, "failure"));
    rayl_page_text(page, RAYL_ALARM, "Not resolved, so do not rely on what follows: %s",
                   failure ? failure : "no reason is recorded.");
    rayl_page_text(page, RAYL_PLAIN, "%s", accuracy);
    rayl_page_stamp(page, "NOT RESOLVED");
  }
  add_model_error(arena, summary, page);
  const json_t *const warnings = json_object_get(summary, "warnings");
  for (size_t i = 0; i < json_array_size(warnings); i++) {
    const char *const text = json_string_value(json_array_get(warnings, i));
    if (text) rayl_page_text(page, RAYL_WARNING, "Warning: %s", text);
  }
}

static void add_parameters(rayl_arena *arena, const rayl_stored *stored, rayl_page *page) {
  const char *const list =
      rayl_stored_list(arena, json_object_get(stored->summary, "parameters"), 12);
  rayl_page_text(page, RAYL_PLAIN, "Parameters: %s.%s", list,
                 stored->si
                     ? ""
                     : " L and T are the case's units of length and time; pressures are per unit "
                       "density.");
}

rayl_page *rayl_report_begin(rayl_arena *arena, const rayl_stored *stored,
                             rayl_transaction *transaction) {
  rayl_page *const page = rayl_page_create(arena, transaction, title_of(arena, stored));
  add_verdict(arena, stored, page);
  add_parameters(arena, stored, page);
  return page;
}
