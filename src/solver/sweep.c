// SPDX-License-Identifier: GPL-3.0-or-later
// The command `sweep`, and the short table that it prints.
#include "base/numbers.h"
#include "io/format.h"
#include "io/resonances.h"
#include "library/sweep/table.h"
#include "solver/commands.h"
#include "solver/print.h"

enum { ROWS_SHOWN = 21, RESONANCES_SHOWN = 40 };

static const char *const norms_shown[] = {"p1_l2", "v1_l2", "p2_l2", "v0_l2"};

static rayl_status print_row(const rayl_sweep_table *t, int point) {
  RAYL_TRY(rayl_sweep_table_read(t, point));
  for (int s = 0; s < t->study->span_count; s++)
    printf("%12.9g ", rayl_study_value(t->study, point, s));
  for (int i = 0; i < RAYL_LENGTH(norms_shown); i++) {
    if (!rayl_sweep_table_text(t, norms_shown[i])) continue;
    const double norm = rayl_sweep_table_number(t, norms_shown[i]);
    isnan(norm) ? printf("%12s ", "-") : printf("%12.5e ", norm);
  }
  printf(" %s\n", rayl_sweep_table_text(t, "status"));
  return RAYL_OK;
}

static rayl_status print_table(const rayl_sweep_table *t) {
  RAYL_SCRATCH(scratch);
  const int count = t->study->count, shown = rayl_min(count, ROWS_SHOWN);
  putchar('\n');
  for (int s = 0; s < t->study->span_count; s++) printf("%12s ", t->names[s]);
  for (int i = 0; i < RAYL_LENGTH(norms_shown); i++)
    if (rayl_sweep_table_text(t, norms_shown[i])) printf("%12s ", norms_shown[i]);
  puts(" status");
  for (long i = 0; i < shown; i++)
    RAYL_TRY(print_row(t, (int)(i * (count - 1) / rayl_max(shown - 1, 1))));
  if (shown < count) printf("  and %d more points in " RAYL_SWEEP_FILE "\n", count - shown);
  if (t->peak < 0 || count == 1) return RAYL_OK;
  RAYL_TRY(rayl_sweep_table_read(t, t->peak));
  printf("\nThe largest p1_l2 is %.5e, at %s.\n", rayl_sweep_table_number(t, "p1_l2"),
         rayl_study_label(&scratch, t->study, t->peak));
  return RAYL_OK;
}

static void print_resonance(const rayl_study *study, int line, double complex omega) {
  for (int s = 0; s < study->span_count; s++)
    if (s != rayl_line_span(study))
      printf("%12.9g ", rayl_study_value(study, rayl_line_first_point(study, line), s));
  printf("%12.7g %12.7g ", creal(omega) / (2 * RAYL_PI), creal(omega));
  cimag(omega) == 0 ? printf("%12s\n", "lossless") : printf("%12.4g\n", rayl_quality(omega));
}

static void print_resonances(const rayl_study *study, const rayl_sweep_resonances *found) {
  puts("\nResonances in the range:");
  for (int s = 0; s < study->span_count; s++)
    if (s != rayl_line_span(study)) printf("%12s ", study->spans[s].name);
  printf("%12s %12s %12s\n", "frequency", "omega", "Q");
  int shown = 0;
  for (int line = 0; line < found->count; line++)
    for (int i = 0; i < found->lines[line].count && shown < RESONANCES_SHOWN; i++, shown++)
      print_resonance(study, line, found->lines[line].resonances[i]);
  if (shown < found->resonances)
    printf("  and %d more in summary.json\n", found->resonances - shown);
}

static void print_fit(const rayl_study *study, const rayl_sweep_resonances *found) {
  if (!found->count) return;
  if (found->fitted_rows)
    printf("%d of the %d points come from a rational fit. The sweep took %ld solves.\n",
           found->fitted_rows, study->count, found->solves);
  if (found->resonances) print_resonances(study, found);
  if (!found->complete)
    puts("\nThe response could not be fitted over the whole range, so there may be resonances that "
         "are not listed.\nSweep a narrower range, or use `rayl modes`.");
  else if (!found->resonances)
    puts("\nThe drive excites no resonance in this range.");
}

static rayl_status show(void *context, const rayl_sweep_table *table, bool stored) {
  const rayl_command_line *const line = context;
  if (line->options->quiet) return RAYL_OK;
  rayl_print_study(stdout, table->study, &table->tally, true);
  RAYL_TRY(print_table(table));
  print_fit(table->study, &table->found);
  if (stored) printf("\nWrote %s\n", line->output);
  return RAYL_OK;
}

rayl_status rayl_command_sweep(rayl_command_line *line) {
  const rayl_owner owner = {line, .warn = rayl_print_warnings, .show_sweep = show};
  rayl_job job = rayl_built_in_job(line->definition, &owner);
  return (rayl_status)rayl_job_sweep(&job, &line->request, line->output);
}
