// SPDX-License-Identifier: GPL-3.0-or-later
#include "io/store.h"

#include "io/fields.h"
#include "io/format.h"
#include "io/paraview.h"
#include "io/summary.h"

const char *const rayl_run_files[] = {RAYL_SUMMARY_FILE, RAYL_FIELDS_FILE, RAYL_PARAVIEW_FILE,
                                      NULL};
const char *const rayl_files_without_fields[] = {RAYL_SUMMARY_FILE, NULL};

static rayl_status write_for_paraview(rayl_transaction *transaction, const rayl_result *result) {
  RAYL_SCRATCH(scratch);
  rayl_paraview *const file = rayl_paraview_create(&scratch, result);
  for (int k = 0; k <= result->highest_harmonic; k++)
    rayl_paraview_add_harmonic(file, k, &result->grid.harmonics[k]);
  rayl_paraview_add(file, "lagrangian", result->grid.lagrangian);
  rayl_paraview_add(file, "stream_function", (double *const[3]){result->stream_function});
  return rayl_paraview_write(file, transaction);
}

json_t *rayl_run_summary(rayl_arena *arena, const rayl_problem *problem,
                         const rayl_result *result) {
  json_t *const summary = rayl_summary_header(arena, "run", problem, result);
  rayl_summary_add_run(summary, result);
  return summary;
}

rayl_status rayl_store_run(rayl_transaction *transaction, const rayl_problem *problem,
                           const rayl_result *result, json_t *summary) {
  if (result->grid.count) RAYL_TRY(write_for_paraview(transaction, result));

  RAYL_SCRATCH(scratch);
  rayl_h5 *const h5 = rayl_fields_header(&scratch, problem, summary);
  rayl_fields_add_run(h5, "", result, problem->setup.fluid.si);
  return rayl_fields_write(transaction, h5);
}
