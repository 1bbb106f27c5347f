// SPDX-License-Identifier: GPL-3.0-or-later
// rayl-report DIR [--quiet]: draws a stored result. `rayl report` and --report start it.
#include <signal.h>

#include "base/heap.h"
#include "base/numbers.h"
#include "base/progress.h"
#include "report/reports.h"

static const struct {
  const char *command;
  rayl_status (*draw)(rayl_arena *arena, const rayl_stored *stored, rayl_page *page);
} reports[] = {
    {"run", rayl_report_run},
    {"modes", rayl_report_modes},
    {"sweep", rayl_report_sweep},
    {"converge", rayl_report_converge},
};

static const char *title_of(rayl_arena *arena, const rayl_stored *stored) {
  const json_t *const order = json_object_get(stored->summary, "order");
  return rayl_arena_format(
      arena, "%s: %s model%s%s", stored->case_file, stored->model,
      order ? rayl_arena_format(arena, ", order %g", rayl_stored_number(order)) : "",
      json_is_true(json_object_get(stored->summary, "published")) ? ", as published" : "");
}

static void add_model_error(rayl_arena *arena, const json_t *summary, rayl_page *page) {
  const char *list = "", *name = NULL;
  const json_t *value = NULL;
  json_object_foreach(json_object_get(summary, "model_error"), name, value) {
    list = rayl_arena_format(arena, "%s%s%s %.1e", list, *list ? ", " : "", name,
                             rayl_stored_number(value));
  }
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
  const char *list = "", *name = NULL;
  const json_t *value = NULL;
  json_object_foreach(json_object_get(stored->summary, "parameters"), name, value) {
    list = rayl_arena_format(arena, "%s%s%s = %.12g", list, *list ? ", " : "", name,
                             rayl_stored_number(value));
  }
  rayl_page_text(page, RAYL_PLAIN, "Parameters: %s.%s", list,
                 stored->si
                     ? ""
                     : " L and T are the case's units of length and time; pressures are per unit "
                       "density.");
}

static rayl_status draw(const char *folder) {
  RAYL_SCRATCH(arena);
  rayl_stored stored;
  // First to leave alone a folder that holds no result, then again under the folder's lock, so that
  // the report is of the result beside it.
  RAYL_TRY(rayl_stored_open(&arena, folder, &stored));
  rayl_arena_release(&arena);
  RAYL_TRY(rayl_folder_check(folder, (const char *[]){RAYL_REPORT_FILE, NULL}));
  rayl_transaction *transaction = NULL;
  RAYL_TRY(rayl_transaction_begin(&arena, folder, RAYL_ADDITION, &transaction));
  RAYL_TRY(rayl_stored_open(&arena, folder, &stored));

  int kind = 0;
  while (kind < RAYL_LENGTH(reports) && strcmp(reports[kind].command, stored.command) != 0) kind++;
  if (kind == RAYL_LENGTH(reports))
    return rayl_fail(RAYL_INPUT, "this Rayl cannot draw the result of '%s'. Use a newer Rayl.",
                     stored.command);

  rayl_page *const page = rayl_page_create(&arena, transaction, title_of(&arena, &stored));
  add_verdict(&arena, &stored, page);
  add_parameters(&arena, &stored, page);
  RAYL_TRY(reports[kind].draw(&arena, &stored, page));
  rayl_page_section(page, "The case");
  rayl_page_text(page, RAYL_LISTING, "%s", stored.case_text);
  RAYL_TRY(rayl_page_finish(page));
  return rayl_transaction_commit(transaction);
}

int main(int argc, char **argv) {
  const bool quiet = argc == 3 && strcmp(argv[2], "--quiet") == 0;
  if (argc != 2 + quiet) {
    fputs("rayl-report is a part of Rayl. Try 'rayl report DIR'.\n", stderr);
    return RAYL_INPUT;
  }
  rayl_heap_prepare();
  signal(SIGPIPE, SIG_IGN);
  signal(SIGXFSZ, SIG_IGN);
  rayl_progress_enable(!quiet);
  rayl_status status = draw(argv[1]);
  const bool slash = *argv[1] && strchr(argv[1], '\0')[-1] == '/';
  if (status == RAYL_OK && !quiet &&
      (printf("Wrote %s%s" RAYL_REPORT_FILE "\n", argv[1], slash ? "" : "/") < 0 ||
       fflush(stdout) != 0))
    status = rayl_fail(RAYL_SYSTEM, "cannot write to standard output.");
  if (status != RAYL_OK) fprintf(stderr, "rayl: %s\n", rayl_failure());
  return (int)status;
}
