// SPDX-License-Identifier: GPL-3.0-or-later
#include "studies/sweep/fitted_row.h"

#include "studies/accuracy/model_error.h"
#include "studies/power/power.h"
#include "studies/sweep/inputs.h"
#include "studies/sweep/row.h"

static const double SAFETY =
    2; // the estimate, over the distance between the two fits, or from the case's inputs

static double energy_of(const rayl_sampling *sampling, const double *values) {
  return rayl_square(rayl_watched_size(values + sampling->watched));
}

// The layers' part is a + b gain, so either neighbour bounds it. The amplitude's part goes with the
// energy too, and also with resonances of harmonic 2, which the fit does not know: it gets the
// larger of the two bounds.
static rayl_model_error model_error_at(const rayl_surrogate *surrogate, double x,
                                       const rayl_sample beside[2], const double gains[2]) {
  const double gain = rayl_surrogate_gain(surrogate, x);
  const double energy = energy_of(surrogate->sampling, surrogate->values);
  rayl_model_error error = {.known = true};
  for (int f = 0; f < RAYL_FIELDS; f++) {
    double layers = INFINITY, amplitude = 0;
    for (int i = 0; i < 2; i++) {
      const rayl_model_error *const known = &beside[i].model_error;
      const double louder = energy / energy_of(surrogate->sampling, beside[i].values);
      const double sharper = gain / gains[i], part = known->by_amplitude[f];
      layers = fmin(layers, (known->of[f] - part) * fmax(1, sharper));
      amplitude = fmax(amplitude, part * louder * fmax(1, sharper));
    }
    error.of[f] = isnan(beside->model_error.of[f]) ? NAN : layers + amplitude;
  }
  return error;
}

static bool has_warning(const rayl_sample *sample, const char *text) {
  for (int i = 0; i < sample->warning_count; i++)
    if (strcmp(sample->warnings[i], text) == 0) return true;
  return false;
}

// Those of the neighbour that has more, or else is nearer. One that the other lacks may hold only
// there, or have its numbers.
static void inherit_warnings(const rayl_study *study, double x, const rayl_sample beside[2],
                             rayl_warnings *warnings) {
  const int more = beside[1].warning_count - beside[0].warning_count;
  const int from = more ? more > 0 : 2 * x > beside[0].place.x + beside[1].place.x;
  const char *const name = study->spans[rayl_line_span(study)].name;
  const double value =
      rayl_square(beside[from].place.x) / (strcmp(name, "omega") == 0 ? 1 : 2 * RAYL_PI);
  warnings->count = 0;
  for (int i = 0; i < beside[from].warning_count; i++) {
    const char *const text = beside[from].warnings[i];
    if (has_warning(&beside[!from], text))
      rayl_warn(warnings, "%s", text);
    else
      rayl_warn(warnings, "found nearby at %s = %.6g: %s", name, value, text);
  }
}

const char *rayl_fitted_row(rayl_arena *arena, const rayl_surrogate *surrogate,
                            rayl_line_place place, const rayl_sample beside[2],
                            const double gains[2]) {
  const rayl_sampling *const sampling = surrogate->sampling;
  rayl_solved *const solved = sampling->first;
  rayl_problem problem;
  if (rayl_sampling_bind(arena, sampling, place, &problem) != RAYL_OK) return NULL;
  const double between_fits = rayl_surrogate_evaluate(surrogate, place.x).row;
  rayl_inputs_read(&problem, solved->solution.domain, surrogate->work, surrogate->scales);
  const double error =
      SAFETY * fmax(between_fits, rayl_scaled_distance(sampling->linear, surrogate->values,
                                                       surrogate->work, surrogate->scales));
  if (error > problem.settings.tolerance) return NULL;

  rayl_solved row = {problem, .result = solved->result};
  rayl_result *const result = &row.result;
  result->estimated_error = fmax(error, fmax(beside[0].estimated_error, beside[1].estimated_error));
  rayl_power_conclude(&problem, result);
  result->model_error = model_error_at(surrogate, place.x, beside, gains);
  inherit_warnings(sampling->line->study, place.x, beside, &result->warnings);
  rayl_model_error_warn(&problem.settings, result);
  return rayl_sweep_row(arena, sampling->line->study, place.point, RAYL_OK, &row, DBL_DIG);
}
