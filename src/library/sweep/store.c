// SPDX-License-Identifier: GPL-3.0-or-later
#include "library/sweep/store.h"

#include "base/numbers.h"
#include "io/fields.h"
#include "io/format.h"
#include "io/touchstone.h"
#include "studies/sweep/row.h"

typedef struct {
  const rayl_sweep_table *table;
  int next; // row to write; -1 for the heading
} cursor;

static rayl_status next_line(void *context, const char **line) {
  cursor *const self = context;
  const rayl_sweep_table *const t = self->table;
  const int point = self->next++;
  char *row = NULL;
  if (point >= 0 && point < t->study->count) RAYL_TRY(rayl_ledger_read(t->ledger, point, &row));
  *line = point < 0 ? t->heading : row;
  return RAYL_OK;
}

static double complex complex_cell(const rayl_sweep_table *t, const char *name) {
  RAYL_SCRATCH(scratch);
  return rayl_complex(rayl_sweep_table_number(t, rayl_arena_format(&scratch, "%s_re", name)),
                      rayl_sweep_table_number(t, rayl_arena_format(&scratch, "%s_im", name)));
}

// The resolved rows. The reference is the impedance of a lossless plane wave at port 1.
static rayl_status read_network(rayl_arena *arena, const rayl_sweep_table *t,
                                rayl_network *network) {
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
    RAYL_TRY(rayl_sweep_table_read(t, point));
    if (rayl_point_status_named(rayl_sweep_table_text(t, "status")) != RAYL_OK) continue;
    double complex *const matrix = RAYL_NEW(arena, double complex, (n * n + n));
    for (int i = 0; i < n * n; i++)
      matrix[i] = complex_cell(t, rayl_sweep_scattering_name(&scratch, n, i / n, i % n));
    for (int i = 0; i < n; i++)
      matrix[n * n + i] = complex_cell(t, rayl_arena_format(&scratch, "zc%d", i + 1));
    network->points[network->count++] = (rayl_network_point){
        rayl_sweep_table_number(t, "omega") / (2 * RAYL_PI), matrix, matrix + n * n};
    network->reference = fluid->density * fluid->c / rayl_sweep_table_number(t, area);
  }
  return RAYL_OK;
}

static rayl_status store_network(rayl_transaction *transaction, const rayl_sweep_table *t) {
  RAYL_SCRATCH(scratch);
  const rayl_study *const study = t->study;
  rayl_network network = {.ports = rayl_sweep_port_count(study->definition)};
  if (!network.ports || study->span_count > 1 || !rayl_names_frequency(study->spans[0].name))
    return RAYL_OK;
  RAYL_TRY(read_network(&scratch, t, &network));
  return network.count ? rayl_touchstone_write(transaction, &network) : RAYL_OK;
}

rayl_status rayl_sweep_store(const rayl_sweep_table *t, const char *folder) {
  RAYL_SCRATCH(scratch);
  json_t *const summary = rayl_study_summary(&scratch, "sweep", t->study, &t->tally);
  rayl_sweep_resonances_summarise(t->study, &t->found, summary);
  rayl_transaction *transaction = NULL;
  RAYL_TRY(rayl_transaction_begin(&scratch, folder, RAYL_NEW_RESULT, &transaction));
  RAYL_TRY(rayl_transaction_write_lines(transaction, RAYL_SWEEP_FILE, next_line, &(cursor){t, -1}));
  RAYL_TRY(store_network(transaction, t));
  RAYL_TRY(rayl_summary_write(transaction, summary));
  RAYL_TRY(
      rayl_fields_write(transaction, rayl_fields_header(&scratch, &t->study->sample, summary)));
  rayl_transaction_remove(transaction, RAYL_LEDGER_FILE);
  return rayl_transaction_commit(transaction);
}

rayl_status rayl_sweep_discard(const char *folder) {
  RAYL_SCRATCH(scratch);
  rayl_transaction *transaction = NULL;
  RAYL_TRY(rayl_transaction_begin(&scratch, folder, RAYL_ADDITION, &transaction));
  rayl_transaction_remove(transaction, RAYL_LEDGER_FILE);
  return rayl_transaction_commit(transaction);
}
