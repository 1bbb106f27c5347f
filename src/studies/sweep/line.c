// SPDX-License-Identifier: GPL-3.0-or-later
#include "studies/sweep/line.h"

#include <stdlib.h>

#include "models/common/demand.h"

// A shorter list asks for its values, and not for what lies between them. A fit takes a dozen
// solves or more, so it does not pay for fewer rows than these.
enum { SHORTEST_SCANNED_LIST = 5, FEWEST_FITTED_ROWS = 24 };

int rayl_line_span(const rayl_study *study) {
  for (int s = 0; s < study->span_count; s++)
    if (rayl_names_frequency(study->spans[s].name)) return s;
  return -1;
}

int rayl_line_count(const rayl_study *study) {
  const int span = rayl_line_span(study);
  return span < 0 ? 0 : study->count / study->spans[span].count;
}

static bool has_second_harmonic(const rayl_problem *problem) {
  RAYL_SCRATCH(scratch);
  if (!rayl_model_has_field(&problem->settings, 2, false)) return false;
  const rayl_geometry *geometry;
  return !problem->setup.needs_mesh ||
         rayl_geometry_create(&scratch, problem, &(rayl_warnings){0}, &geometry) != RAYL_OK ||
         !rayl_corner_bars_products(problem, geometry);
}

rayl_line_use rayl_line_use_of(const rayl_study *study) {
  const rayl_settings *const settings = &study->sample.settings;
  if (!rayl_line_count(study) || !rayl_model_is_weak(settings->model) ||
      settings->judging.automatic)
    return RAYL_LINES_IGNORED;
  const rayl_span *const span = &study->spans[rayl_line_span(study)];
  if (span->count < (span->list ? SHORTEST_SCANNED_LIST : 2)) return RAYL_LINES_IGNORED;

  // Without losses the poles are real, and a row on one of them has to fail as a run does.
  const bool lossless =
      rayl_model_is_effective(settings->model) && settings->order == 0 && !settings->has_openings;
  if (lossless || settings->judging.verify || span->count < FEWEST_FITTED_ROWS ||
      has_second_harmonic(&study->sample))
    return RAYL_LINES_SCANNED;
  return RAYL_LINES_FITTED;
}

static int stride_of(const rayl_study *study) {
  int stride = 1;
  for (int s = rayl_line_span(study) + 1; s < study->span_count; s++)
    stride *= study->spans[s].count;
  return stride;
}

int rayl_line_first_point(const rayl_study *study, int index) {
  const int stride = stride_of(study);
  return index / stride * stride * study->spans[rayl_line_span(study)].count + index % stride;
}

static int by_place(const void *first, const void *second) {
  const rayl_line_place *const a = first, *const b = second;
  return a->x != b->x ? (a->x > b->x) - (a->x < b->x) : a->point - b->point;
}

rayl_sweep_line rayl_sweep_line_create(rayl_arena *arena, const rayl_study *study, int index) {
  const int s = rayl_line_span(study), count = study->spans[s].count;
  const int first = rayl_line_first_point(study, index), stride = stride_of(study);
  const double to_omega = strcmp(study->spans[s].name, "omega") == 0 ? 1 : 2 * RAYL_PI;
  rayl_sweep_line line = {study, index, .rows = RAYL_NEW(arena, rayl_line_place, count)};
  for (int i = 0; i < count; i++) {
    const int point = first + i * stride;
    const double omega = to_omega * rayl_study_value(study, point, s);
    if (omega > 0 && isfinite(omega))
      line.rows[line.count++] = (rayl_line_place){sqrt(omega), point};
  }
  qsort(line.rows, (size_t)line.count, sizeof *line.rows, by_place);
  return line;
}

int rayl_line_search(const rayl_sweep_line *line, double x) {
  int low = 0;
  for (int high = line->count; low < high;) {
    const int middle = low + (high - low) / 2;
    if (line->rows[middle].x < x)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

rayl_line_place rayl_line_snap(const rayl_sweep_line *line, double x, double within) {
  int row = rayl_min(rayl_line_search(line, x), line->count - 1);
  if (row > 0 && x - line->rows[row - 1].x < line->rows[row].x - x) row--;
  return fabs(line->rows[row].x - x) < within ? line->rows[row] : (rayl_line_place){x, -1};
}

rayl_status rayl_line_bind(rayl_arena *arena, const rayl_sweep_line *line, rayl_settings settings,
                           rayl_line_place place, rayl_problem *problem) {
  const rayl_study *const study = line->study;
  if (place.point >= 0) return rayl_study_bind(arena, study, settings, place.point, problem);
  rayl_assignment *const all = rayl_study_assignments(arena, study, line->rows[0].point);
  all[study->fixed_count + rayl_line_span(study)] = (rayl_assignment){"omega", place.x * place.x};
  return rayl_problem_bind(arena, study->definition, settings,
                           study->fixed_count + study->span_count, all, problem);
}
