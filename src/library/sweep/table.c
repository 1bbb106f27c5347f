// SPDX-License-Identifier: GPL-3.0-or-later
#include "library/sweep/table.h"

rayl_status rayl_sweep_table_read(const rayl_sweep_table *t, int point) {
  char *row = NULL;
  RAYL_TRY(rayl_ledger_read(t->ledger, point, &row));
  if (rayl_csv_split(row, t->columns, t->cells)) return RAYL_OK;
  return rayl_fail(RAYL_SYSTEM,
                   "a saved row does not fit the table. Start again without --resume.");
}

// From the right, since a param may bear the name of a later column.
const char *rayl_sweep_table_text(const rayl_sweep_table *t, const char *name) {
  for (int i = t->columns - 1; i >= 0; i--)
    if (strcmp(t->names[i], name) == 0) return t->cells[i];
  return NULL;
}

double rayl_sweep_table_number(const rayl_sweep_table *t, const char *name) {
  const char *const text = rayl_sweep_table_text(t, name);
  return text ? rayl_csv_value(text) : NAN;
}

// The largest of each field over the points.
static void add_model_error(const rayl_sweep_table *t, rayl_model_error *largest) {
  RAYL_SCRATCH(scratch);
  for (int f = 0; f < RAYL_FIELDS; f++) {
    const char *const name = rayl_arena_format(&scratch, "model_error_%s", rayl_field_name(f));
    largest->of[f] = fmax(largest->of[f], rayl_sweep_table_number(t, name));
    largest->known |= !isnan(largest->of[f]);
  }
  const char *const measured = rayl_sweep_table_text(t, "model_error_measured");
  largest->measured &= measured && rayl_csv_value(measured) != 0;
}

rayl_status rayl_sweep_table_count_up(rayl_arena *arena, rayl_sweep_table *t) {
  t->columns = rayl_csv_count(t->heading), t->peak = -1;
  t->names = RAYL_NEW(arena, char *, t->columns);
  t->cells = RAYL_NEW(arena, char *, t->columns);
  rayl_csv_split(rayl_arena_format(arena, "%s", t->heading), t->columns, t->names);

  rayl_tally *const tally = &t->tally;
  double largest = 0;
  rayl_model_error *const model_error = &tally->verdict.model_error;
  model_error->measured = true;
  for (int f = 0; f < RAYL_FIELDS; f++) model_error->of[f] = NAN;
  for (int point = 0; point < t->study->count; point++) {
    RAYL_TRY(rayl_sweep_table_read(t, point));
    const rayl_point_verdict verdict = {rayl_point_status_named(rayl_sweep_table_text(t, "status")),
                                        rayl_sweep_table_number(t, "omega"),
                                        rayl_sweep_table_number(t, "estimated_error")};
    rayl_tally_add(arena, tally, t->study, point, verdict, rayl_sweep_table_text(t, "reason"),
                   rayl_sweep_table_text(t, "warnings"));
    add_model_error(t, model_error);
    const double size = rayl_sweep_table_number(t, "p1_l2");
    if (verdict.status == RAYL_OK && size > largest) largest = size, t->peak = point;
  }
  return RAYL_OK;
}
