// SPDX-License-Identifier: GPL-3.0-or-later
#include "solver/sweep_table.h"

#include "io/fields.h"
#include "io/format.h"
#include "io/touchstone.h"
#include "solver/study.h"
#include "solver/table.h"
#include "studies/sweep/row.h"

enum { ROWS_SHOWN = 21 };

typedef struct {
  const rayl_study *study;
  rayl_ledger *ledger;
  const rayl_sweep_findings *found;
  const char *heading;
  int columns;
  char **names, **cells; // the cells are those of the row last read
  int next;              // row to write; -1 for the heading
  int peak;              // the resolved point with the largest p1, or -1
} table;

static rayl_status read_row(const table *t, int point) {
  char *row = NULL;
  RAYL_TRY(rayl_ledger_read(t->ledger, point, &row));
  if (rayl_csv_split(row, t->columns, t->cells)) return RAYL_OK;
  return rayl_fail(RAYL_SYSTEM,
                   "a saved row does not fit the table. Start again without --resume.");
}

// From the right, since a param may bear the name of a later column. NULL if there is none.
static const char *cell(const table *t, const char *name) {
  for (int i = t->columns - 1; i >= 0; i--)
    if (strcmp(t->names[i], name) == 0) return t->cells[i];
  return NULL;
}

// The largest of each field over the points.
static void add_model_error(const table *t, rayl_model_error *largest) {
  RAYL_SCRATCH(scratch);
  for (int f = 0; f < RAYL_FIELDS; f++) {
    const char *const text =
        cell(t, rayl_arena_format(&scratch, "model_error_%s", rayl_field_name(f)));
    largest->of[f] = fmax(largest->of[f], text ? rayl_csv_value(text) : NAN);
    largest->known |= !isnan(largest->of[f]);
  }
  const char *const measured = cell(t, "model_error_measured");
  largest->measured &= measured && rayl_csv_value(measured) != 0;
}

static rayl_status count_up(rayl_arena *arena, table *t, rayl_tally *tally) {
  double largest = 0;
  rayl_model_error *const model_error = &tally->verdict.model_error;
  model_error->measured = true;
  for (int f = 0; f < RAYL_FIELDS; f++) model_error->of[f] = NAN;
  for (int point = 0; point < t->study->count; point++) {
    RAYL_TRY(read_row(t, point));
    const rayl_point_verdict verdict = {rayl_point_status_named(cell(t, "status")),
                                        rayl_csv_value(cell(t, "omega")),
                                        rayl_csv_value(cell(t, "estimated_error"))};
    rayl_tally_add(arena, tally, t->study, point, verdict, cell(t, "reason"), cell(t, "warnings"));
    add_model_error(t, model_error);
    const double size = rayl_csv_value(cell(t, "p1_l2"));
    if (verdict.status == RAYL_OK && size > largest) largest = size, t->peak = point;
  }
  return RAYL_OK;
}

static rayl_status next_line(void *context, const char **line) {
  table *const t = context;
  const int point = t->next++;
  char *row = NULL;
  if (point >= 0 && point < t->study->count) RAYL_TRY(rayl_ledger_read(t->ledger, point, &row));
  *line = point < 0 ? t->heading : row;
  return RAYL_OK;
}

static double complex complex_cell(const table *t, const char *name) {
  RAYL_SCRATCH(scratch);
  return rayl_complex(rayl_csv_value(cell(t, rayl_arena_format(&scratch, "%s_re", name))),
                      rayl_csv_value(cell(t, rayl_arena_format(&scratch, "%s_im", name))));
}

// The resolved rows. The reference is the impedance of a lossless plane wave at port 1.
static rayl_status read_network(rayl_arena *arena, const table *t, rayl_network *network) {
  const rayl_case *const definition = t->study->definition;
  const rayl_fluid *const fluid = &t->study->sample.setup.fluid;
  const int n = network->ports;
  const char *area = NULL;
  for (int b = 0; b < definition->wall_count; b++)
    if (definition->walls[b].port == 1)
      area = rayl_arena_format(arena, "%s_area", definition->walls[b].name);
  network->points = RAYL_NEW(arena, rayl_network_point, t->study->count);
  for (int point = 0; point < t->study->count; point++) {
    RAYL_SCRATCH(scratch);
    RAYL_TRY(read_row(t, point));
    if (rayl_point_status_named(cell(t, "status")) != RAYL_OK) continue;
    double complex *const matrix = RAYL_NEW(arena, double complex, (n * n + n));
    for (int i = 0; i < n * n; i++)
      matrix[i] = complex_cell(t, rayl_sweep_scattering_name(&scratch, n, i / n, i % n));
    for (int i = 0; i < n; i++)
      matrix[n * n + i] = complex_cell(t, rayl_arena_format(&scratch, "zc%d", i + 1));
    network->points[network->count++] = (rayl_network_point){
        rayl_csv_value(cell(t, "omega")) / (2 * RAYL_PI), matrix, matrix + n * n};
    network->reference = fluid->density * fluid->c / rayl_csv_value(cell(t, area));
  }
  return RAYL_OK;
}

static rayl_status store_network(rayl_transaction *transaction, const table *t) {
  RAYL_SCRATCH(scratch);
  const rayl_study *const study = t->study;
  rayl_network network = {.ports = rayl_sweep_port_count(study->definition)};
  if (!network.ports || study->span_count > 1 || !rayl_names_frequency(study->spans[0].name))
    return RAYL_OK;
  RAYL_TRY(read_network(&scratch, t, &network));
  return network.count ? rayl_touchstone_write(transaction, &network) : RAYL_OK;
}

static rayl_status store(const char *folder, table *t, const rayl_tally *tally) {
  RAYL_SCRATCH(scratch);
  json_t *const summary = rayl_study_summary(&scratch, "sweep", t->study, tally);
  rayl_sweep_findings_summarise(t->study, t->found, summary);
  rayl_transaction *transaction = NULL;
  RAYL_TRY(rayl_transaction_begin(&scratch, folder, RAYL_NEW_RESULT, &transaction));
  RAYL_TRY(rayl_transaction_write_lines(transaction, RAYL_SWEEP_FILE, next_line, t));
  RAYL_TRY(store_network(transaction, t));
  RAYL_TRY(rayl_summary_write(transaction, summary));
  RAYL_TRY(
      rayl_fields_write(transaction, rayl_fields_header(&scratch, &t->study->sample, summary)));
  rayl_transaction_remove(transaction, RAYL_LEDGER_FILE);
  return rayl_transaction_commit(transaction);
}

static rayl_status discard_ledger(const char *folder) {
  RAYL_SCRATCH(scratch);
  rayl_transaction *transaction = NULL;
  RAYL_TRY(rayl_transaction_begin(&scratch, folder, RAYL_ADDITION, &transaction));
  rayl_transaction_remove(transaction, RAYL_LEDGER_FILE);
  return rayl_transaction_commit(transaction);
}

static const char *const norms_shown[] = {"p1_l2", "v1_l2", "p2_l2", "v0_l2"};

static rayl_status print_row(const table *t, int point) {
  RAYL_TRY(read_row(t, point));
  for (int s = 0; s < t->study->span_count; s++)
    printf("%12.9g ", rayl_study_value(t->study, point, s));
  for (int i = 0; i < RAYL_LENGTH(norms_shown); i++) {
    if (!cell(t, norms_shown[i])) continue;
    const double norm = rayl_csv_value(cell(t, norms_shown[i]));
    isnan(norm) ? printf("%12s ", "-") : printf("%12.5e ", norm);
  }
  printf(" %s\n", cell(t, "status"));
  return RAYL_OK;
}

static rayl_status print_table(const table *t) {
  RAYL_SCRATCH(scratch);
  const int count = t->study->count, shown = rayl_min(count, ROWS_SHOWN);
  putchar('\n');
  for (int s = 0; s < t->study->span_count; s++) printf("%12s ", t->names[s]);
  for (int i = 0; i < RAYL_LENGTH(norms_shown); i++)
    if (cell(t, norms_shown[i])) printf("%12s ", norms_shown[i]);
  puts(" status");
  for (long i = 0; i < shown; i++)
    RAYL_TRY(print_row(t, (int)(i * (count - 1) / rayl_max(shown - 1, 1))));
  if (shown < count) printf("  and %d more points in " RAYL_SWEEP_FILE "\n", count - shown);
  if (t->peak < 0 || count == 1) return RAYL_OK;
  RAYL_TRY(read_row(t, t->peak));
  printf("\nThe largest p1_l2 is %.5e, at %s.\n", rayl_csv_value(cell(t, "p1_l2")),
         rayl_study_label(&scratch, t->study, t->peak));
  return RAYL_OK;
}

rayl_status rayl_sweep_conclude(const rayl_invocation *invocation, const rayl_study *study,
                                const char *heading, rayl_ledger *ledger,
                                const rayl_sweep_findings *found, rayl_tally *tally) {
  rayl_arena *const arena = invocation->arena;
  table t = {study, ledger, found, heading, rayl_csv_count(heading), .next = -1, .peak = -1};
  t.names = RAYL_NEW(arena, char *, t.columns);
  t.cells = RAYL_NEW(arena, char *, t.columns);
  rayl_csv_split(rayl_arena_format(arena, "%s", heading), t.columns, t.names);
  RAYL_TRY(count_up(arena, &t, tally));
  if (rayl_tally_conclude(arena, tally) != RAYL_OK) {
    RAYL_TRY(discard_ledger(invocation->output));
    return RAYL_INPUT;
  }
  rayl_print_warnings(&tally->verdict.warnings);

  const rayl_status stored = store(invocation->output, &t, tally);
  if (!invocation->options->quiet) {
    rayl_print_study(stdout, study, tally, true);
    RAYL_TRY(print_table(&t));
    rayl_sweep_findings_print(study, found);
    if (stored == RAYL_OK) printf("\nWrote %s\n", invocation->output);
  }
  RAYL_TRY(stored);
  return tally->failed ? rayl_fail(RAYL_UNRESOLVED, "%s", tally->verdict.failure) : RAYL_OK;
}
