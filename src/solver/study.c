// SPDX-License-Identifier: GPL-3.0-or-later
#include "solver/study.h"

#include <math.h>

#include "solver/table.h"

enum { DEFAULT_MAX_POINTS = 1000000 };

rayl_status rayl_invocation_study(const rayl_invocation *invocation, rayl_settings settings,
                                  rayl_study *study) {
  const rayl_options *const options = invocation->options;
  *study = (rayl_study){.definition = invocation->definition,
                        .settings = settings,
                        .fixed_count = options->assignment_count,
                        .fixed = options->assignments,
                        .span_count = options->span_count,
                        .spans = options->spans};
  return rayl_study_prepare(invocation->arena,
                            options->max_points ? options->max_points : DEFAULT_MAX_POINTS, study);
}

void rayl_print_study(FILE *out, const rayl_study *study, const rayl_tally *tally,
                      bool with_order) {
  RAYL_SCRATCH(scratch);
  const rayl_settings *const settings = &study->sample.settings;
  const rayl_model model = settings->judging.automatic ? RAYL_MODEL_AUTO : settings->model;
  const bool effective = rayl_model_is_effective(model);
  fprintf(out, "%s: %s model", study->definition->file, rayl_model_name(model));
  if (effective && with_order) fprintf(out, ", order %d", settings->order);
  if (effective && settings->published) fputs(", as published", out);
  json_t *const fixed =
      json_object_get(rayl_study_summary(&scratch, "", study, tally), "parameters");
  const char *separator = ";", *name = NULL;
  const json_t *value = NULL;
  json_object_foreach(fixed, name, value) {
    fprintf(out, "%s %s = %.10g", separator, name, json_real_value(value));
    separator = ",";
  }

  if (tally->failed)
    fprintf(out, "\nNOT RESOLVED: %d of %d points failed", tally->failed, tally->points);
  else
    fprintf(out, "\nResolved: %d point%s, largest estimated error %.1e", tally->points,
            tally->points == 1 ? "" : "s", tally->verdict.estimated_error);
  fprintf(out, ", tolerance %g, %.3g s\n", settings->tolerance, tally->verdict.solve_seconds);
  rayl_print_model_error(out, &tally->verdict.model_error);
}
