// SPDX-License-Identifier: GPL-3.0-or-later
#include "studies/converge.h"

#include "base/progress.h"
#include "studies/compare.h"

// The pressures are the models' own unknowns, whose orders are those of the theory.
static void measure(const rayl_solution *model, const rayl_solution *reference,
                    rayl_order_error *error) {
  RAYL_SCRATCH(scratch);
  rayl_flow flows[] = {rayl_flow_create(&scratch, model), rayl_flow_create(&scratch, reference)};
  flows[0].equations = flows[1].equations = NULL;
  const rayl_distances distances = rayl_compare(&flows[0], &flows[1]);
  error->whole = distances.whole;
  RAYL_COPY(error->fields, distances.pressure, 3);
  RAYL_COPY(error->fields + 3, distances.velocity, 3);
}

static void compare_order(rayl_arena *arena, const rayl_study *study, int point, int order,
                          const rayl_solved *reference, rayl_comparison *row) {
  RAYL_SCRATCH(scratch);
  rayl_settings settings = study->settings;
  settings.order = order;
  rayl_solved model;
  const rayl_status status = rayl_study_solve(&scratch, study, settings, point, NULL, &model);
  if (status != RAYL_OK) {
    if (!row->failure)
      row->failure = rayl_arena_format(arena, "order %d: %s", order, model.result.failure);
    row->verdict.status = status;
    return;
  }
  rayl_order_error *const error = &row->orders[order];
  measure(&model.solution, &reference->solution, error);
  const double numerical = fmax(model.result.estimated_error, reference->result.estimated_error);
  row->verdict.estimated_error = fmax(row->verdict.estimated_error, numerical);
  if (error->whole > 0 && error->whole < 10 * numerical)
    row->warning = rayl_arena_format(
        arena, "the error of order %d is near the numerical error of %.0e. Lower the tolerance",
        order, numerical);
}

// The effective models' doubts about their range are dropped: the comparison settles them.
static void compare(rayl_arena *arena, const rayl_study *study, int point, rayl_comparison *row) {
  RAYL_SCRATCH(scratch);
  for (int order = 0; order < RAYL_MODEL_ORDERS; order++)
    row->orders[order] = (rayl_order_error){NAN, {NAN, NAN, NAN, NAN, NAN, NAN}, NAN};
  rayl_settings settings = study->settings;
  settings.model = RAYL_MODEL_HARMONIC_BALANCE;
  settings.published = false;
  rayl_solved reference;
  const rayl_status status = rayl_study_solve(&scratch, study, settings, point, NULL, &reference);
  row->verdict =
      (rayl_point_verdict){status, reference.problem.omega, reference.result.estimated_error};
  if (status != RAYL_OK) {
    row->failure = rayl_arena_format(
        arena, "%s%s",
        status == RAYL_INPUT ? "" : "the full equations: ", reference.result.failure);
    return;
  }
  if (reference.result.warnings.count)
    row->warning = rayl_arena_format(arena, "%s", reference.result.warnings.text[0]);
  for (int order = 0; order < RAYL_MODEL_ORDERS; order++)
    compare_order(arena, study, point, order, &reference, row);
}

const rayl_comparison *rayl_converge(rayl_arena *arena, const rayl_study *study) {
  RAYL_PROGRESS(progress, "converge");
  rayl_comparison *const rows = RAYL_NEW(arena, rayl_comparison, study->count);
  for (int point = 0; point < study->count; point++) {
    rayl_progress_update(&progress, (double)point / study->count, "point %d of %d", point + 1,
                         study->count);
    compare(arena, study, point, &rows[point]);
    if (point == 0) continue;
    const double step =
        log(rayl_study_value(study, point, 0) / rayl_study_value(study, point - 1, 0));
    for (int n = 0; isfinite(step) && n < RAYL_MODEL_ORDERS; n++)
      rows[point].orders[n].slope =
          log(rows[point].orders[n].whole / rows[point - 1].orders[n].whole) / step;
  }
  return rows;
}
