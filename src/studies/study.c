// SPDX-License-Identifier: GPL-3.0-or-later
#include "studies/study.h"

#include <float.h>
#include <stdlib.h>

#include "base/numbers.h"
#include "studies/run.h"

enum { WARNINGS_SHOWN = 3 };

static rayl_status check_distinct(const char *name, const char *option, const char *other) {
  if (strcmp(name, other) != 0 && !(rayl_names_frequency(name) && rayl_names_frequency(other)))
    return RAYL_OK;
  return rayl_fail(RAYL_INPUT, "--over %s and %s %s give the same quantity. Keep one of them.",
                   name, option, other);
}

static rayl_status count_points(int limit, rayl_study *study) {
  if (!study->span_count)
    return rayl_fail(RAYL_INPUT, "--over is missing. Give a list, such as --over eps=0.08,0.04, "
                                 "or a range, such as --over omega=14:16:41.");
  double count = 1;
  for (int s = 0; s < study->span_count; s++) {
    const char *const name = study->spans[s].name;
    for (int i = 0; i < s; i++) RAYL_TRY(check_distinct(name, "--over", study->spans[i].name));
    for (int i = 0; i < study->fixed_count; i++)
      RAYL_TRY(check_distinct(name, "--set", study->fixed[i].name));
    count *= study->spans[s].count;
  }
  if (count > limit)
    return rayl_fail(RAYL_INPUT, "%.15g points are above the limit of %d; --max-points raises it.",
                     count, limit);
  study->count = (int)count;
  return RAYL_OK;
}

rayl_status rayl_study_prepare(rayl_arena *arena, int limit, rayl_study *study) {
  RAYL_TRY(count_points(limit, study));
  for (int point = 0; point < study->count; point++) {
    RAYL_SCRATCH(scratch);
    if (rayl_study_bind(&scratch, study, study->settings, point, &study->sample) == RAYL_OK)
      return rayl_study_bind(arena, study, study->settings, point, &study->sample);
  }
  return rayl_study_bind(arena, study, study->settings, 0, &study->sample);
}

// A step gives the decimal that a user would have typed: 14.05, not 14.049999999999999.
static double span_value(const rayl_span *span, int index) {
  if (span->list) return span->list[index];
  if (index == 0 || index == span->count - 1) return index ? span->to : span->from;
  const long double share = (long double)index / (span->count - 1);
  const long double value = span->logarithmic
                                ? span->from * powl((long double)span->to / span->from, share)
                                : (1 - share) * span->from + share * span->to;
  const double size = span->logarithmic ? (double)value : fmax(fabs(span->from), fabs(span->to));
  if (fabsl(value) <= DBL_EPSILON * fabs(size)) return 0;
  char text[40];
  snprintf(text, sizeof text, "%.*Lg", DBL_DIG - (int)log10l(fabsl(size / value)), value);
  return strtod(text, NULL);
}

double rayl_study_value(const rayl_study *study, int point, int span) {
  for (int s = study->span_count - 1; s > span; s--) point /= study->spans[s].count;
  return span_value(&study->spans[span], point % study->spans[span].count);
}

const char *rayl_study_label(rayl_arena *arena, const rayl_study *study, int point) {
  const char *label = "";
  for (int s = 0; s < study->span_count; s++)
    label = rayl_arena_format(arena, "%s%s%s = %.12g", label, s ? ", " : "", study->spans[s].name,
                              rayl_study_value(study, point, s));
  return label;
}

rayl_assignment *rayl_study_assignments(rayl_arena *arena, const rayl_study *study, int point) {
  rayl_assignment *const all =
      RAYL_NEW(arena, rayl_assignment, study->fixed_count + study->span_count);
  for (int i = 0; i < study->fixed_count; i++) all[i] = study->fixed[i];
  for (int s = 0; s < study->span_count; s++)
    all[study->fixed_count + s] =
        (rayl_assignment){study->spans[s].name, rayl_study_value(study, point, s)};
  return all;
}

rayl_status rayl_study_bind(rayl_arena *arena, const rayl_study *study, rayl_settings settings,
                            int point, rayl_problem *problem) {
  return rayl_problem_bind(arena, study->definition, settings,
                           study->fixed_count + study->span_count,
                           rayl_study_assignments(arena, study, point), problem);
}

rayl_status rayl_study_solve(rayl_arena *arena, const rayl_study *study, rayl_settings settings,
                             int point, const rayl_solution *guess, rayl_solved *solved) {
  rayl_result *const result = &solved->result;
  *solved = (rayl_solved){.problem.omega = NAN,
                          .result = {.estimated_error = NAN, .highest_harmonic = -1}};
  rayl_status status = rayl_study_bind(arena, study, settings, point, &solved->problem);
  if (status == RAYL_OK)
    status = rayl_study_run(arena, &solved->problem, guess, &solved->solution, result);
  rayl_result_conclude(arena, status, result);
  return status == RAYL_OK && !result->resolved ? RAYL_UNRESOLVED : status;
}

// Every other pass over a span runs backwards, as a plough does.
int rayl_study_point_on_path(const rayl_study *study, int position) {
  int point = 0;
  for (int s = study->span_count - 1, stride = 1; s >= 0; s--) {
    const int count = study->spans[s].count, step = position % count;
    position /= count;
    point += stride * (position % 2 ? count - 1 - step : step);
    stride *= count;
  }
  return point;
}

static const char *status_name(rayl_status status) {
  return status == RAYL_OK ? "ok" : status == RAYL_INPUT ? "invalid" : "unresolved";
}

rayl_status rayl_point_status_named(const char *name) {
  if (strcmp(name, status_name(RAYL_OK)) == 0) return RAYL_OK;
  return strcmp(name, status_name(RAYL_INPUT)) == 0 ? RAYL_INPUT : RAYL_UNRESOLVED;
}

void rayl_study_begin_row(rayl_csv *csv, const rayl_study *study, int point,
                          rayl_point_verdict verdict) {
  bool has_omega = false;
  for (int s = 0; s < study->span_count; s++) {
    rayl_csv_number(csv, rayl_study_value(study, point, s), "%s", study->spans[s].name);
    has_omega |= strcmp(study->spans[s].name, "omega") == 0;
  }
  if (!has_omega) rayl_csv_number(csv, verdict.omega, "omega");
  rayl_csv_text(csv, status_name(verdict.status), "status");
  rayl_csv_number(csv, verdict.estimated_error, "estimated_error");
}

void rayl_study_end_row(rayl_csv *csv, const char *failure, const char *warnings) {
  rayl_csv_text(csv, failure ? failure : "", "reason");
  rayl_csv_text(csv, warnings ? warnings : "", "warnings");
  rayl_csv_end_row(csv);
}

void rayl_tally_add(rayl_arena *arena, rayl_tally *tally, const rayl_study *study, int point,
                    rayl_point_verdict verdict, const char *failure, const char *warning) {
  RAYL_SCRATCH(scratch);
  rayl_result *const whole = &tally->verdict;
  tally->points++;
  tally->invalid += verdict.status == RAYL_INPUT;
  if (verdict.status != RAYL_OK && tally->failed++ == 0)
    whole->failure =
        rayl_arena_format(arena, "at %s: %s", rayl_study_label(&scratch, study, point), failure);
  if (warning && *warning && tally->warned++ < WARNINGS_SHOWN)
    rayl_warn(&whole->warnings, "at %s: %s", rayl_study_label(&scratch, study, point), warning);
  whole->estimated_error = fmax(
      whole->estimated_error, isnan(verdict.estimated_error) ? INFINITY : verdict.estimated_error);
  if (!(verdict.omega > 0)) return;
  tally->omega_varies |= tally->omega > 0 && tally->omega != verdict.omega;
  tally->omega = verdict.omega;
}

rayl_status rayl_tally_conclude(rayl_arena *arena, rayl_tally *tally) {
  rayl_result *const whole = &tally->verdict;
  if (tally->invalid == tally->points) return rayl_fail(RAYL_INPUT, "%s", whole->failure);
  if (tally->warned > WARNINGS_SHOWN)
    rayl_warn(&whole->warnings, "%d of %d points have warnings; the table holds them all",
              tally->warned, tally->points);
  whole->resolved = !tally->failed;
  if (tally->failed)
    whole->failure =
        rayl_arena_format(arena, "%d of %d points failed, %s%s", tally->failed, tally->points,
                          tally->failed > 1 ? "the first " : "", whole->failure);
  return RAYL_OK;
}

json_t *rayl_study_summary(rayl_arena *arena, const char *command, const rayl_study *study,
                           const rayl_tally *tally) {
  json_t *const summary = rayl_summary_header(arena, command, &study->sample, &tally->verdict);
  json_t *const parameters = json_object_get(summary, "parameters"), *const over = json_array();
  for (const rayl_span *span = study->spans; span < study->spans + study->span_count; span++) {
    json_array_append_new(over, json_pack("{sssisb}", "name", span->name, "count", span->count,
                                          "logarithmic", span->logarithmic));
    json_object_del(parameters, span->name);
    if (rayl_names_frequency(span->name)) json_object_del(parameters, "frequency");
  }
  if (study->sample.settings.judging.automatic)
    json_object_set_new(summary, "model", json_string(rayl_model_name(RAYL_MODEL_AUTO)));
  if (tally->omega_varies) json_object_del(parameters, "omega");
  json_object_update_new(summary, json_pack("{sosisi}", "over", over, "points", tally->points,
                                            "failed_points", tally->failed));
  return summary;
}
