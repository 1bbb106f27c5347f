// SPDX-License-Identifier: GPL-3.0-or-later
#include "studies/sweep/sample.h"

#include <stdatomic.h>

#include "linalg/rational.h"
#include "studies/accuracy/estimate.h"
#include "studies/power/power.h"
#include "studies/run.h"
#include "studies/sweep/inputs.h"
#include "studies/sweep/row.h"
#include "studies/sweep/workers.h"

// A pole has about the square of its field's error.
static const double FINEST_SCAN = 1e-6;

rayl_sampling rayl_sampling_create(rayl_arena *arena, const rayl_sweep_line *line, bool whole) {
  rayl_sampling sampling = {line, whole, line->study->settings,
                            line->study->sample.settings.tolerance, .arena = arena};
  rayl_settings *const settings = &sampling.settings;
  settings->norms_only = true;
  if (whole) return sampling;
  if (settings->model == RAYL_MODEL_SECOND_ORDER) settings->model = RAYL_MODEL_LINEAR;
  settings->sound_only = true;
  settings->tolerance = fmax(sampling.tolerance, FINEST_SCAN);
  return sampling;
}

rayl_status rayl_sampling_bind(rayl_arena *arena, const rayl_sampling *sampling,
                               rayl_line_place place, rayl_problem *problem) {
  RAYL_TRY(rayl_line_bind(arena, sampling->line, sampling->settings, place, problem));
  if (!sampling->first || rayl_shape_digest(problem) == sampling->shape) return RAYL_OK;
  return rayl_fail(RAYL_UNRESOLVED, "the shape changes with the frequency");
}

static void lay_out(rayl_sampling *sampling, rayl_solved *first) {
  sampling->first = first;
  sampling->shape = rayl_shape_digest(&first->problem);
  sampling->places = rayl_watched_places_of(first->solution.domain);
  if (sampling->whole) {
    sampling->response = rayl_response_create(sampling->arena, first);
    sampling->linear = rayl_inputs_read(&first->problem, first->solution.domain, NULL, NULL);
  }
  sampling->watched = sampling->linear + sampling->response.counts[RAYL_LINEAR];
  sampling->quadratic = sampling->watched + RAYL_WATCHED;
  sampling->size = sampling->quadratic + sampling->response.counts[RAYL_QUADRATIC];
}

// False if the result has other numbers than the first.
static bool read_response(const rayl_sampling *sampling, rayl_solved *solved, double *values,
                          double *scales) {
  RAYL_SCRATCH(scratch);
  const rayl_response response = rayl_response_create(&scratch, solved);
  if (memcmp(response.counts, sampling->response.counts, sizeof response.counts) != 0) return false;
  rayl_inputs_read(&solved->problem, sampling->first->solution.domain, values, scales);
  for (rayl_response_kind kind = 0; kind < RAYL_RESPONSE_KINDS; kind++) {
    const int start = kind == RAYL_LINEAR ? sampling->linear : sampling->quadratic;
    rayl_response_read(&response, kind, values + start);
    rayl_response_scales(&response, kind, scales + start);
  }
  return true;
}

static void keep_verdict(rayl_arena *arena, const rayl_solved *solved, rayl_sample *sample) {
  const rayl_warnings *const all = &solved->result.warnings;
  const rayl_model_error *const error = &solved->result.model_error;
  sample->sizes = *error->sizes;
  rayl_gains *const gains = &sample->sizes.wave.gains;
  gains->pressure =
      RAYL_COPY(RAYL_UNSET(arena, double complex, gains->count), gains->pressure, gains->count);
  sample->needs_overtone = rayl_higher_gains_matter(&solved->solution, &sample->sizes);
  sample->warnings = RAYL_NEW(arena, const char *, all->count);
  for (int i = 0; i < all->count; i++)
    if (i + 1 != error->warning)
      sample->warnings[sample->warning_count++] = rayl_arena_format(arena, "%s", all->text[i]);
}

// A refinement that only found the rounding is not one that other frequencies need.
static const rayl_resolution *keep_refinement(rayl_arena *arena, const rayl_solution *solution) {
  RAYL_SCRATCH(scratch);
  if (solution->refinement.best_unknowns == 0 ||
      solution->indicator->error > solution->indicator->tolerance)
    return NULL;
  const rayl_geometry *const geometry = solution->domain->geometry;
  const rayl_saved_state saved =
      rayl_resolution_save(&scratch, geometry, solution->domain->resolution);
  return rayl_resolution_restore(arena, geometry, &saved);
}

static bool has_other_inputs(const rayl_sampling *sampling, const rayl_problem *problem) {
  RAYL_SCRATCH(scratch);
  const rayl_solved *const first = sampling->first;
  const int count = sampling->linear;
  double *const own = RAYL_NEW(&scratch, double, 3 * count), *const firsts = own + count;
  rayl_inputs_read(problem, first->solution.domain, own, firsts + count);
  rayl_inputs_read(&first->problem, first->solution.domain, firsts, firsts + count);
  return rayl_scaled_distance(count, own, firsts, firsts + count) > 0;
}

static rayl_status solve(rayl_arena *arena, const rayl_sampling *sampling,
                         const rayl_preset *preset, rayl_line_place place, rayl_solved *solved) {
  rayl_problem *const problem = &solved->problem;
  RAYL_TRY(rayl_sampling_bind(arena, sampling, place, problem));
  problem->preset = preset;
  if (!sampling->whole)
    return rayl_solve(arena, problem, preset->geometry, NULL, &solved->solution);
  if (sampling->first && has_other_inputs(sampling, problem) &&
      rayl_preset_lacks_modes(preset, problem))
    return rayl_fail(RAYL_UNRESOLVED, "the drive has more modes than at the ends of the range");
  RAYL_TRY(rayl_study_run(arena, problem, NULL, &solved->solution, &solved->result));
  if (solved->result.highest_harmonic > 1) // in a grid, a corner that bars it may have gone
    return rayl_fail(RAYL_UNRESOLVED, "harmonic 2 cannot be fitted");
  rayl_result_conclude(arena, RAYL_OK, &solved->result);
  return rayl_result_status(&solved->result);
}

static void take_sample(rayl_arena *arena, rayl_sampling *sampling, const rayl_preset *preset,
                        rayl_sample *sample) {
  RAYL_SCRATCH(scratch);
  rayl_arena *const work = sampling->first ? &scratch : rayl_arena_child(arena);
  rayl_solved *const solved = RAYL_NEW(work, rayl_solved, 1);
  if (solve(work, sampling, preset, sample->place, solved) != RAYL_OK) {
    rayl_arena_release(work);
    return;
  }
  if (!sampling->first) lay_out(sampling, solved);
  double *const values = RAYL_NEW(arena, double, 2 * sampling->size);
  double *const scales = values + sampling->size;
  rayl_watched_read(&sampling->places, &solved->solution, values + sampling->watched);
  rayl_watched_scales(values + sampling->watched, scales + sampling->watched);
  sample->refined = keep_refinement(arena, &solved->solution);
  sample->estimated_error = rayl_solution_error(&solved->solution);
  if (sampling->whole) {
    keep_verdict(arena, solved, sample);
    if (sample->place.point >= 0)
      sample->row =
          rayl_sweep_row(arena, sampling->line->study, sample->place.point, RAYL_OK, solved, 0);
    rayl_power_reopen(&solved->result);
    if (!read_response(sampling, solved, values, scales)) return;
  }
  sample->values = values, sample->scales = scales;
}

static void ask_stand_in(rayl_arena *arena, const rayl_sampling *sampling, rayl_sample *sample) {
  double *const values = RAYL_NEW(arena, double, 2 * RAYL_WATCHED);
  if (!sampling->stand_in(sampling->context, sample->place, values)) return;
  sample->values = values, sample->scales = values + RAYL_WATCHED;
  rayl_watched_scales(values, sample->scales);
}

typedef struct {
  rayl_sampling *sampling;
  const rayl_preset *preset;
  int count;
  atomic_int next;
  rayl_sample *samples;
  rayl_arena **arenas;
} pile;

static void work_through(void *context) {
  pile *const p = context;
  for (int i = p->next++; i < p->count; i = p->next++)
    if (p->sampling->stand_in)
      ask_stand_in(p->arenas[i], p->sampling, &p->samples[i]);
    else
      take_sample(p->arenas[i], p->sampling, p->preset, &p->samples[i]);
}

void rayl_samples_solve(rayl_sampling *sampling, const rayl_preset *preset, int threads, int count,
                        rayl_sample *samples) {
  pile p = {sampling, preset, count, 0, samples, RAYL_NEW(sampling->arena, rayl_arena *, count)};
  for (int i = 0; i < count; i++) p.arenas[i] = rayl_arena_child(sampling->arena);
  rayl_workers_run(rayl_min(threads, count), work_through, NULL, &p);
}
