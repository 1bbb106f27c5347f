// SPDX-License-Identifier: GPL-3.0-or-later
// The command `converge`.
#include "studies/converge.h"

#include <omp.h>

#include "base/files.h"
#include "io/fields.h"
#include "io/format.h"
#include "solver/commands.h"
#include "solver/print.h"

static rayl_status prepare(const rayl_command_line *line, rayl_study *study) {
  const rayl_options *const options = line->options;
  rayl_invocation invocation;
  RAYL_TRY(rayl_command_invoke(line, &invocation));
  if (options->span_count > 1)
    return rayl_fail(RAYL_INPUT, "converge takes one --over. Fix the others with --set.");
  if (!rayl_model_is_effective(options->settings.model))
    return rayl_fail(RAYL_INPUT, "converge judges an effective model against harmonic balance. "
                                 "Choose --model pressure or --model velocity.");
  rayl_settings settings = invocation.settings;
  if (!rayl_model_is_effective(settings.model)) settings.model = RAYL_MODEL_PRESSURE;
  if (settings.harmonics == 1)
    return rayl_fail(RAYL_INPUT, "converge needs harmonic 2. Allow more than 1 harmonic.");
  return rayl_invocation_study(&invocation, settings, study);
}

// Harmonic balance has thermal losses only in a fluid that is known to second order.
static void leave_out_thermal_losses(rayl_study *study, rayl_warnings *warnings) {
  const rayl_fluid *const fluid = &study->sample.setup.fluid;
  if (!fluid->lacks || study->settings.no_thermal) return;
  study->settings.no_thermal = study->sample.settings.no_thermal = true;
  rayl_warn(warnings,
            "the full equations need the fluid's %s for thermal losses, so every model here leaves "
            "those out, as with --no-thermal",
            fluid->lacks);
}

static json_t *entry_of(double value, const rayl_comparison *row) {
  json_t *const errors = json_array(), *const slopes = json_array(), *const fields = json_object();
  for (int n = 0; n < RAYL_MODEL_ORDERS; n++) {
    json_array_append_new(errors, rayl_json_number(row->orders[n].whole));
    json_array_append_new(slopes, rayl_json_number(row->orders[n].slope));
  }
  for (int f = 0; f < RAYL_COMPARED_FIELDS; f++) {
    json_t *const list = json_array();
    for (int n = 0; n < RAYL_MODEL_ORDERS; n++)
      json_array_append_new(list, rayl_json_number(row->orders[n].fields[f]));
    json_object_set_new(fields, rayl_compared_fields[f], list);
  }
  return json_pack("{sf so so so sb so so*}", "value", value, "errors", errors, "slopes", slopes,
                   "fields", fields, "resolved", !row->failure, "estimated_error",
                   rayl_json_number(row->verdict.estimated_error), "failure",
                   row->failure ? rayl_json_text(row->failure) : NULL);
}

static void write_row(rayl_csv *csv, const rayl_study *study, int point,
                      const rayl_comparison *row) {
  rayl_study_begin_row(csv, study, point, row->verdict);
  for (int n = 0; n < RAYL_MODEL_ORDERS; n++)
    rayl_csv_number(csv, row->orders[n].whole, "error%d", n);
  for (int n = 0; n < RAYL_MODEL_ORDERS; n++)
    rayl_csv_number(csv, row->orders[n].slope, "slope%d", n);
  for (int n = 0; n < RAYL_MODEL_ORDERS; n++)
    for (int f = 0; f < RAYL_COMPARED_FIELDS; f++) {
      rayl_settings settings = study->settings;
      settings.order = n;
      if (rayl_model_has_field(&settings, f % 3, f >= 3))
        rayl_csv_number(csv, row->orders[n].fields[f], "error%d_%s", n, rayl_compared_fields[f]);
    }
  rayl_study_end_row(csv, row->failure, row->warning);
}

static rayl_status store(const char *folder, const rayl_study *study, const rayl_comparison *rows,
                         const rayl_tally *tally) {
  RAYL_SCRATCH(scratch);
  json_t *const summary = rayl_study_summary(&scratch, "converge", study, tally);
  json_t *const entries = json_array();
  json_object_del(summary, "order");
  json_object_set_new(summary, "convergence", entries);
  rayl_buffer *const table = rayl_buffer_create(&scratch);
  rayl_csv csv = {table->stream, .heading = true};
  write_row(&csv, study, 0, rows);
  for (int point = 0; point < study->count; point++) {
    json_array_append_new(entries, entry_of(rayl_study_value(study, point, 0), &rows[point]));
    write_row(&csv, study, point, &rows[point]);
  }
  RAYL_TRY(rayl_buffer_finish(table));

  rayl_transaction *transaction = NULL;
  RAYL_TRY(rayl_transaction_begin(&scratch, folder, RAYL_NEW_RESULT, &transaction));
  RAYL_TRY(rayl_transaction_write(transaction, RAYL_CONVERGE_FILE, table->bytes, table->size));
  RAYL_TRY(rayl_summary_write(transaction, summary));
  RAYL_TRY(rayl_fields_write(transaction, rayl_fields_header(&scratch, &study->sample, summary)));
  return rayl_transaction_commit(transaction);
}

static void print_table(const char *name, const rayl_study *study, const rayl_comparison *rows) {
  printf("\nRelative error of the pressure against harmonic balance\n%12s", name);
  for (int n = 0; n < RAYL_MODEL_ORDERS; n++) printf("%12s %d %6s", "order", n, "slope");
  for (int point = 0; point < study->count; point++) {
    printf("\n%12.6g", rayl_study_value(study, point, 0));
    for (int n = 0; n < RAYL_MODEL_ORDERS; n++) {
      const rayl_order_error *const error = &rows[point].orders[n];
      isnan(error->whole) ? printf("%14s", "failed") : printf("%14.3e", error->whole);
      isfinite(error->slope) ? printf(" %6.2f", error->slope) : printf(" %6s", "-");
    }
  }

  printf("\n\nRelative error of each field at order 2\n%12s", name);
  for (int f = 0; f < RAYL_COMPARED_FIELDS; f++) printf(" %9s", rayl_compared_fields[f]);
  for (int point = 0; point < study->count; point++) {
    printf("\n%12.6g", rayl_study_value(study, point, 0));
    for (int f = 0; f < RAYL_COMPARED_FIELDS; f++) {
      const double error = rows[point].orders[2].fields[f];
      isfinite(error) ? printf(" %9.2e", error) : printf(" %9s", "-");
    }
  }
  putchar('\n');
}

rayl_status rayl_command_converge(rayl_command_line *line) {
  rayl_arena *const arena = line->arena;
  const double start = omp_get_wtime();
  rayl_study study = {0};
  rayl_tally tally = {0};
  RAYL_TRY(prepare(line, &study));
  RAYL_TRY(rayl_folder_check(line->output, (const char *[]){RAYL_SUMMARY_FILE, RAYL_FIELDS_FILE,
                                                            RAYL_CONVERGE_FILE, NULL}));
  leave_out_thermal_losses(&study, &tally.verdict.warnings);

  const rayl_comparison *const rows = rayl_converge(arena, &study);
  for (int i = 0; i < study.count; i++)
    rayl_tally_add(arena, &tally, &study, i, rows[i].verdict, rows[i].failure, rows[i].warning);
  RAYL_TRY(rayl_tally_conclude(arena, &tally));
  tally.verdict.solve_seconds = omp_get_wtime() - start;
  rayl_print_warnings(&tally.verdict.warnings);

  const rayl_status stored = store(line->output, &study, rows, &tally);
  if (!line->options->quiet) {
    rayl_print_study(stdout, &study, &tally, false);
    print_table(line->options->spans[0].name, &study, rows);
    if (stored == RAYL_OK) printf("\nWrote %s\n", line->output);
  }
  RAYL_TRY(stored);
  return rayl_result_status(&tally.verdict);
}
