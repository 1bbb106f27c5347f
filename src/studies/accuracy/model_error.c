// SPDX-License-Identifier: GPL-3.0-or-later
#include "studies/accuracy/model_error.h"

#include "models/run.h"
#include "studies/compare.h"

static const double NOTABLE = 0.05;
static const double NEGLIGIBLE = 0.03; // a reference's own error, over the distance to it

static rayl_model_error errors_of(rayl_distances d) {
  return (rayl_model_error){.known = true,
                            .measured = true,
                            .of = {[RAYL_FIELD_P1] = d.pressure[1],
                                   [RAYL_FIELD_V1] = d.velocity[1],
                                   [RAYL_FIELD_P0] = d.pressure[0],
                                   [RAYL_FIELD_V0] = d.velocity[0],
                                   [RAYL_FIELD_P2] = d.pressure[2],
                                   [RAYL_FIELD_V2] = d.velocity[2],
                                   [RAYL_FIELD_LAGRANGIAN] = d.lagrangian}};
}

// `*trusted` says whether the reference is close enough to the full equations.
static rayl_status measure_against(const rayl_solution *solution, rayl_model model,
                                   rayl_model_error *error, bool *trusted) {
  RAYL_SCRATCH(scratch);
  rayl_problem problem = *solution->problem;
  problem.settings = (rayl_settings){.model = model,
                                     .no_thermal = problem.settings.no_thermal,
                                     .tolerance = problem.settings.tolerance,
                                     .limits = problem.settings.limits,
                                     .threads = problem.settings.threads};
  rayl_solution reference;
  rayl_result result;
  RAYL_TRY(rayl_run_judged(&scratch, &problem, NULL, &reference, &result, NULL));
  const rayl_flow flows[] = {rayl_flow_create(&scratch, solution),
                             rayl_flow_create(&scratch, &reference)};
  *error = errors_of(rayl_compare(&flows[0], &flows[1]));
  *trusted = true;
  for (int f = 0; f < RAYL_FIELDS && result.model_error.known; f++)
    if (result.model_error.of[f] > fmax(NEGLIGIBLE * error->of[f], result.estimated_error) &&
        !isnan(error->of[f]))
      *trusted = false;
  return RAYL_OK;
}

static void verify(const rayl_solution *solution, rayl_result *result) {
  rayl_model_error measured = {0};
  bool trusted = false;
  const bool sound_alone = solution->highest < 2 && !solution->harmonics[0].v[0];
  if (rayl_model_is_effective(solution->problem->settings.model))
    (void)measure_against(solution, sound_alone ? RAYL_MODEL_LINEAR : RAYL_MODEL_SECOND_ORDER,
                          &measured, &trusted);
  if (trusted ||
      measure_against(solution, RAYL_MODEL_HARMONIC_BALANCE, &measured, &trusted) == RAYL_OK)
    result->model_error = measured;
  else
    rayl_warn(&result->warnings,
              "the model's error is estimated and not measured, as the full equations fail: %s",
              rayl_failure());
}

rayl_status rayl_run_judged(rayl_arena *arena, const rayl_problem *problem,
                            const rayl_solution *guess, rayl_solution *solution,
                            rayl_result *result, rayl_error_causes *causes) {
  RAYL_TRY(rayl_run_from(arena, problem, guess, solution, result));
  if (!rayl_model_is_weak(problem->settings.model)) return RAYL_OK;
  rayl_error_sizes *const sizes = RAYL_NEW(arena, rayl_error_sizes, 1);
  *sizes = rayl_error_sizes_of(arena, solution, result);
  const rayl_error_causes estimate = rayl_model_error_estimate(solution, sizes);
  if (causes) *causes = estimate;
  result->model_error.known = true, result->model_error.sizes = sizes;
  for (int f = 0; f < RAYL_FIELDS; f++)
    result->model_error.of[f] = estimate.layers[f] + estimate.amplitude[f] + estimate.inertia[f];
  if (problem->settings.judging.verify) verify(solution, result);
  return RAYL_OK;
}

int rayl_worst_field(const double errors[RAYL_FIELDS], unsigned fields) {
  int worst = -1;
  for (int f = 0; f < RAYL_FIELDS; f++)
    if (fields >> f & 1 && errors[f] > (worst < 0 ? 0 : errors[worst])) worst = f;
  return worst;
}

// It has no comma, which would trip simple readers of a sweep's table.
void rayl_model_error_warn(const rayl_settings *settings, rayl_result *result) {
  RAYL_SCRATCH(scratch);
  rayl_model_error *const error = &result->model_error;
  const int before = result->warnings.count;
  const unsigned fields = settings->judging.fields ? settings->judging.fields : RAYL_ALL_FIELDS;
  const char *list = "";
  for (int f = 0; f < RAYL_FIELDS && error->known; f++)
    if (fields >> f & 1 && error->of[f] > NOTABLE)
      list = rayl_arena_format(&scratch, "%s%s%s%s%.0f %% in %s", list, *list ? " and " : "",
                               error->of[f] > 1 ? "over" : "", error->of[f] > 1 ? " " : "",
                               100 * fmin(error->of[f], 1), rayl_field_name(f));
  if (*list)
    rayl_warn(&result->warnings, "the %s model %s off the full equations by %s.%s%s",
              rayl_model_name(settings->model), error->measured ? "is" : "may be", list,
              error->measured ? "" : " --verify measures that.",
              settings->judging.automatic ? "" : " --model auto finds a model that is good enough");
  error->warning = result->warnings.count > before ? result->warnings.count : 0;
}
