// SPDX-License-Identifier: GPL-3.0-or-later
#include "studies/sweep/fitted_row.h"

#include "studies/accuracy/model_error.h"
#include "studies/power/power.h"
#include "studies/sweep/inputs.h"
#include "studies/sweep/row.h"

// The estimate, over the distance between the two fits, or from the case's inputs.
static const double SAFETY = 2;

// The estimate of a run, from the row's own norms and gains and the shape of each neighbour's wave.
// The fit's gain at omega is corrected by what it misses at that neighbour.
static rayl_model_error model_error_of(const rayl_solved *row, const rayl_surrogate *surrogate,
                                       double x, const rayl_row_neighbours *beside,
                                       double second_gain) {
  const rayl_fluid *const fluid = &row->problem.setup.fluid;
  const rayl_harmonic_measures *const norms = row->result.measures;
  const rayl_sample *const samples = beside->samples;
  const rayl_gains own = rayl_surrogate_gains(surrogate, x);
  double share = (x - samples[0].place.x) / (samples[1].place.x - samples[0].place.x);
  if (samples[0].sizes.wave.first == 0 || samples[1].sizes.wave.first == 0)
    share = samples[0].sizes.wave.first == 0; // silence has no shape
  rayl_model_error error = {.known = true};
  for (int i = 0; i < 2; i++) {
    rayl_error_sizes sizes =
        rayl_error_sizes_scale(samples[i].sizes, norms[1].pressure_l2 / (fluid->density * fluid->c),
                               norms[1].velocity_l2, norms[0].velocity_l2);
    rayl_gains *const gains = &sizes.wave.gains;
    gains->at[0] = fmax(1, own.at[0] * gains->at[0] / beside->gains[i]), gains->flank = own.flank;
    if (second_gain > 0) gains->at[1] = second_gain;
    const rayl_error_causes causes = rayl_model_error_estimate(&row->solution, &sizes);
    for (int f = 0; f < RAYL_FIELDS; f++)
      error.of[f] += (i ? share : 1 - share) * (causes.layers[f] + causes.amplitude[f]);
  }
  return error;
}

rayl_row_neighbours rayl_row_neighbours_of(const rayl_surrogate *surrogate,
                                           const rayl_sample samples[2]) {
  return (rayl_row_neighbours){samples,
                               {rayl_surrogate_gains(surrogate, samples[0].place.x).at[0],
                                rayl_surrogate_gains(surrogate, samples[1].place.x).at[0]}};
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
                            rayl_line_place place, const rayl_row_neighbours *neighbours,
                            double second_gain) {
  const rayl_sample *const beside = neighbours->samples;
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

  rayl_solved row = {problem, solved->solution, solved->result};
  row.solution.problem = &row.problem;
  rayl_result *const result = &row.result;
  result->estimated_error = fmax(error, fmax(beside[0].estimated_error, beside[1].estimated_error));
  rayl_power_conclude(&problem, result);
  result->model_error = model_error_of(&row, surrogate, place.x, neighbours, second_gain);
  inherit_warnings(sampling->line->study, place.x, beside, &result->warnings);
  rayl_model_error_warn(&problem.settings, result);
  return rayl_sweep_row(arena, sampling->line->study, place.point, RAYL_OK, &row, DBL_DIG);
}
