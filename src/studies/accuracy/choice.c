// SPDX-License-Identifier: GPL-3.0-or-later
// The models are tried by rising cost. One that shares the fault of an earlier one is passed over.
#include "studies/accuracy/choice.h"

#include "studies/accuracy/model_error.h"

typedef struct {
  rayl_problem problem;
  rayl_solution solution;
  rayl_result result;
  rayl_error_causes causes;
  rayl_status status;
} trial;

static trial *try_model(rayl_arena *arena, const rayl_problem *problem, rayl_model model,
                        const rayl_solution *guess) {
  trial *const t = RAYL_NEW(arena, trial, 1);
  t->problem = *problem;
  t->problem.settings.model = model;
  if (guess && guess->problem->settings.model != model) guess = NULL;
  t->status = rayl_run_judged(arena, &t->problem, guess, &t->solution, &t->result, &t->causes);
  return t;
}

static bool exceeds(const rayl_settings *settings, const double errors[RAYL_FIELDS]) {
  const int worst = rayl_worst_field(errors, settings->judging.fields);
  return worst >= 0 && errors[worst] > settings->judging.accuracy;
}

static bool suffices(const trial *t) {
  const rayl_settings *const settings = &t->problem.settings;
  const rayl_model_error *const error = &t->result.model_error;
  if (t->status != RAYL_OK) return false;
  for (int f = 0; f < RAYL_FIELDS && rayl_model_is_effective(settings->model); f++)
    if (settings->judging.fields >> f & 1 && isnan(error->of[f])) return false;
  return !error->known || !exceeds(settings, error->of);
}

// Thick layers make the effective model's idea of the amplitude worthless.
static bool is_too_strong(const trial *t) {
  return t->status == RAYL_OK && t->causes.layers[RAYL_FIELD_P1] < 0.1 &&
         exceeds(&t->problem.settings, t->causes.amplitude);
}

static rayl_status fall_short(rayl_arena *arena, trial *best, const char *cause) {
  best->result.resolved = false;
  best->result.failure = rayl_arena_format(
      arena,
      "no model reaches the accuracy of %g, so this is the %s model's result. Raise --accuracy, or "
      "name fewer --fields. The full equations fail: %s",
      best->problem.settings.judging.accuracy, rayl_model_name(best->problem.settings.model),
      cause);
  return RAYL_UNRESOLVED;
}

rayl_status rayl_run_cheapest(rayl_arena *arena, rayl_problem *problem, const rayl_solution *guess,
                              rayl_solution *solution, rayl_result *result) {
  const bool sound_alone = !(problem->settings.judging.fields & ~(unsigned)RAYL_FIRST_HARMONIC);
  const rayl_model ladder[] = {RAYL_MODEL_PRESSURE,
                               sound_alone ? RAYL_MODEL_LINEAR : RAYL_MODEL_SECOND_ORDER,
                               RAYL_MODEL_HARMONIC_BALANCE};
  trial *last = NULL, *best = NULL;
  for (int rung = 0; rung < RAYL_LENGTH(ladder) && !(last && suffices(last)); rung++) {
    if (rung == 1 && is_too_strong(last)) continue;
    last = try_model(arena, problem, ladder[rung], guess);
    if (last->status == RAYL_SYSTEM) break;
    if (last->status == RAYL_OK) best = last;
  }
  rayl_status status = last->status;
  if (best && best != last && status != RAYL_SYSTEM)
    status = fall_short(arena, best, last->result.failure), last = best;
  *problem = last->problem, *solution = last->solution, *result = last->result;
  return status == RAYL_OK ? RAYL_OK : rayl_fail(status, "%s", result->failure);
}
