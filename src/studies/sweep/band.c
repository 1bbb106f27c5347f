// SPDX-License-Identifier: GPL-3.0-or-later
// A band of the line is done when its fit has foretold a round of new solves, and its estimated
// error is small everywhere. A band in which a solve fails, or which has too many resonances for
// one fit, is halved.
#include "studies/sweep/band.h"

#include "studies/sweep/greedy.h"

enum { FEWEST_SAMPLES = 5, MOST_SAMPLES = 100, MOST_AT_ONCE = 8, MOST_REFINEMENTS = 6 };
enum { MOST_BLIND_HALVINGS = 3 }; // in search of a part that can be fitted
enum { CROWDED = 12 };            // the resonances that are a reason to halve a full band

// A prediction may miss by this many times the aim for the estimates, which makes the tolerance.
static const double FORETOLD = 4;

typedef enum { GOING, FITTED, FULL, FAILED, ABANDONED } outcome;

static void insert(rayl_band *b, const rayl_sample *sample) {
  int i = b->count++;
  for (; i > 0 && b->samples[i - 1].place.x > sample->place.x; i--)
    b->samples[i] = b->samples[i - 1];
  b->samples[i] = *sample;
}

static void solve(rayl_band_fitter *f, const rayl_band *b, int count, const rayl_line_place *places,
                  rayl_sample *fresh) {
  for (int i = 0; i < count; i++) fresh[i] = (rayl_sample){.place = places[i]};
  rayl_samples_solve(&f->sampling, &b->preset, f->threads, count, fresh);
  f->findings.solves += count;
  for (const rayl_sample *sample = fresh; sample < fresh + count; sample++)
    if (sample->row)
      f->solved_row(f->context, sample);
    else
      f->extra_solves--;
}

// After a refinement the band starts over, as the step between two meshes would spoil the fit.
static outcome take_in(rayl_band *b, int count, const rayl_sample *fresh, bool *restarted) {
  bool failed = false;
  *restarted = false;
  for (const rayl_sample *sample = fresh; sample < fresh + count && !*restarted; sample++) {
    failed |= !sample->values;
    if (!sample->values) continue;
    *restarted = sample->refined;
    if (*restarted) b->preset.resolution = sample->refined, b->count = 0, b->refinements++;
    insert(b, sample);
  }
  return failed || b->refinements > MOST_REFINEMENTS ? FAILED : GOING;
}

// The high end comes first, as it is the likelier to refine the mesh.
static bool lacks_end(const rayl_band *b, rayl_line_place *end) {
  const bool has_high = b->count && b->samples[b->count - 1].place.x == b->ends[1].x;
  *end = b->ends[!has_high];
  return !has_high || b->samples[0].place.x != b->ends[0].x;
}

// Rounds of two at the least, so that one thread and two write the same table.
static outcome converge(rayl_arena *arena, rayl_band_fitter *f, rayl_band *b,
                        rayl_surrogate *surrogate) {
  const double tolerance = f->sampling.tolerance;
  for (bool foretold = false, restarted = true;;) {
    RAYL_SCRATCH(scratch);
    rayl_line_place end;
    rayl_proposal next = {1, &end, .failing = 1};
    const bool bounded = !lacks_end(b, &end), fitted = bounded && b->count >= FEWEST_SAMPLES;
    if (fitted) {
      if (restarted) *surrogate = rayl_surrogate_create(arena, &f->sampling), restarted = false;
      rayl_surrogate_fit(arena, surrogate, b->count, b->samples, tolerance);
    }
    if (bounded)
      next = rayl_greedy_propose(&scratch, &f->sampling, fitted ? surrogate : NULL, b->count,
                                 b->samples);
    if (fitted && !next.failing) {
      if (next.loudest.point < 0 && foretold) return FITTED;
      if (next.loudest.point >= 0) next.count = 1, next.places = &next.loudest;
    }
    if (f->stopped || f->extra_solves <= 0 || !next.count) return ABANDONED;
    if (b->count >= MOST_SAMPLES) return FULL;

    rayl_sample fresh[MOST_AT_ONCE];
    const int wanted = rayl_max(2, rayl_min(rayl_min(f->threads, next.failing), MOST_AT_ONCE));
    const int count = rayl_min(wanted, next.count);
    solve(f, b, count, next.places, fresh);
    foretold = fitted;
    for (int i = 0; i < count && foretold; i++)
      foretold =
          fresh[i].values && rayl_fit_excess(&f->sampling, fresh[i].place,
                                             rayl_surrogate_test(surrogate, &fresh[i])) <= FORETOLD;
    bool refined;
    if (take_in(b, count, fresh, &refined) == FAILED) return FAILED;
    restarted |= refined, foretold &= !refined;
  }
}

static rayl_band band_create(rayl_arena *arena, rayl_line_place low, rayl_line_place high) {
  return (rayl_band){{low, high},
                     .samples = RAYL_NEW(arena, rayl_sample, MOST_SAMPLES + MOST_AT_ONCE)};
}

static rayl_status create_preset(rayl_band_fitter *f, rayl_band *b) {
  rayl_problem *const ends = RAYL_NEW(f->sampling.arena, rayl_problem, 2);
  for (int i = 0; i < 2; i++)
    RAYL_TRY(rayl_sampling_bind(f->sampling.arena, &f->sampling, b->ends[i], &ends[i]));
  return rayl_preset_create(f->sampling.arena, &ends[0], &ends[1], &b->preset);
}

// A half of a band that has samples goes on with them, and with their mesh.
static rayl_band half_of(rayl_arena *arena, const rayl_band *whole, rayl_line_place middle,
                         int side) {
  rayl_band half =
      band_create(arena, side ? middle : whole->ends[0], side ? whole->ends[1] : middle);
  if (whole->count) half.preset = whole->preset;
  half.blind_halvings = whole->blind_halvings;
  for (const rayl_sample *at = whole->samples; at < whole->samples + whole->count; at++)
    if (at->place.x >= half.ends[0].x && at->place.x <= half.ends[1].x) insert(&half, at);
  return half;
}

// NOLINTNEXTLINE(misc-no-recursion)
static void fit_band(rayl_band_fitter *f, rayl_band *b) {
  RAYL_SCRATCH(scratch);
  rayl_surrogate surrogate = {0};
  const outcome end = b->preset.geometry || f->sampling.stand_in || create_preset(f, b) == RAYL_OK
                          ? converge(&scratch, f, b, &surrogate)
                          : FAILED;
  const double low = b->ends[0].x, high = b->ends[1].x;
  if (end == FITTED) {
    if (f->fitted) f->fitted(f->context, b, &surrogate);
    rayl_findings_add(f->sampling.arena, &f->findings, &surrogate, low, high);
    return;
  }
  rayl_findings tentative = {0};
  const bool crowded =
      end == FULL && rayl_findings_add(&scratch, &tentative, &surrogate, low, high) >= CROWDED;
  if (end == ABANDONED || (!crowded && b->blind_halvings++ == MOST_BLIND_HALVINGS)) {
    f->findings.complete = false;
    if (b->count >= FEWEST_SAMPLES && surrogate.sampling)
      rayl_findings_add(f->sampling.arena, &f->findings, &surrogate, low, high);
    return;
  }
  const rayl_line_place middle =
      rayl_line_snap(f->sampling.line, (low + high) / 2, f->sampling.whole ? (high - low) / 4 : 0);
  for (int side = 0; side < 2; side++) {
    rayl_band half = half_of(&scratch, b, middle, side);
    fit_band(f, &half);
  }
}

void rayl_bands_fit(rayl_band_fitter *fitter, rayl_line_place low, rayl_line_place high) {
  rayl_band all = band_create(fitter->sampling.arena, low, high);
  fitter->findings.complete = true;
  fit_band(fitter, &all);
}
