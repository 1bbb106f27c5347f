// SPDX-License-Identifier: GPL-3.0-or-later
// A band of the line is done when its fit has foretold a round of new solves, and its estimated
// error is small everywhere. A band in which a solve fails, or which has too many resonances for
// one fit, is halved.
#include "studies/sweep/fit.h"

#include <limits.h>

#include "base/progress.h"
#include "studies/sweep/fitted_row.h"
#include "studies/sweep/greedy.h"
#include "studies/sweep/inputs.h"
#include "studies/sweep/overtone.h"

enum { FEWEST_SAMPLES = 5, MOST_SAMPLES = 100, MOST_AT_ONCE = 8, MOST_REFINEMENTS = 6 };
enum { MOST_BLIND_HALVINGS = 3 }; // in search of a part that can be fitted
enum { CROWDED = 12 };            // the resonances that are a reason to halve a full band

// With fewer rows than this for each solve, a fit of the overtone would take more solves than they.
enum { FEW_ROWS = 2 };

// A prediction may miss by this many times the aim for the estimates, which makes the tolerance.
static const double FORETOLD = 4;

// The solves between the rows, which only serve to find the resonances.
enum { EXTRA_FOR_SWEEP = 60, EXTRA_FOR_LINE = 12, EXTRA_FOR_ROW = 3 };

typedef struct {
  rayl_arena *arena;
  rayl_sampling sampling;
  rayl_work_queue queue;
  int threads, extra_solves;
  bool stopped;
  bool *saved; // of each row
  rayl_findings findings;

  // For the fit of a band's overtone, which gives these in place of rows.
  const rayl_overtone *overtone;
  double *second_gains; // of each row; 0 until it is known
} fitting;

typedef struct {
  rayl_line_place ends[2];
  rayl_preset preset;
  int blind_halvings, refinements;
  int count;
  rayl_sample *samples; // rising, and all at the preset's resolution
} band;

typedef enum { GOING, FITTED, FULL, FAILED, ABANDONED } outcome;

static void save(fitting *f, int row, const char *text, int *tally) {
  if (!text || f->saved[row] || f->stopped) return;
  f->saved[row] = true, ++*tally;
  f->stopped = !f->queue.save(f->queue.context, f->sampling.line->rows[row].point, text);
}

static void insert(band *b, const rayl_sample *sample) {
  int i = b->count++;
  for (; i > 0 && b->samples[i - 1].place.x > sample->place.x; i--)
    b->samples[i] = b->samples[i - 1];
  b->samples[i] = *sample;
}

static void solve(fitting *f, const band *b, int count, const rayl_line_place *places,
                  rayl_sample *fresh) {
  const rayl_sweep_line *const line = f->sampling.line;
  for (int i = 0; i < count; i++) fresh[i] = (rayl_sample){.place = places[i]};
  rayl_samples_solve(&f->sampling, &b->preset, f->threads, count, fresh);
  f->findings.solves += count;
  for (const rayl_sample *sample = fresh; sample < fresh + count; sample++) {
    f->extra_solves -= !sample->row;
    if (!sample->row) continue;
    int row = rayl_line_search(line, sample->place.x);
    while (line->rows[row].point != sample->place.point) row++;
    save(f, row, sample->row, &f->findings.solved_rows);
  }
}

// After a refinement the band starts over, as the step between two meshes would spoil the fit.
static outcome take_in(band *b, int count, const rayl_sample *fresh, bool *restarted) {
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
static bool lacks_end(const band *b, rayl_line_place *end) {
  const bool has_high = b->count && b->samples[b->count - 1].place.x == b->ends[1].x;
  *end = b->ends[!has_high];
  return !has_high || b->samples[0].place.x != b->ends[0].x;
}

// Rounds of two at the least, so that one thread and two write the same table.
static outcome converge(rayl_arena *arena, fitting *f, band *b, rayl_surrogate *surrogate) {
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

static void fit_band(fitting *f, band *b);

static band band_create(rayl_arena *arena, rayl_line_place low, rayl_line_place high) {
  return (band){{low, high}, .samples = RAYL_NEW(arena, rayl_sample, MOST_SAMPLES + MOST_AT_ONCE)};
}

// NOLINTNEXTLINE(misc-no-recursion)
static void fit_overtone(const fitting *f, const band *b, const rayl_overtone *overtone) {
  RAYL_SCRATCH(scratch);
  const rayl_sweep_line *const line = f->sampling.line;
  const int last = rayl_line_search(line, b->ends[1].x);
  int first = rayl_line_search(line, b->ends[0].x);
  while (first < last && rayl_overtone_is_plain(overtone, line->rows[first]))
    f->second_gains[first++] = 1;
  const int rows = last - first;
  if (rows - b->count < FEW_ROWS * b->count) return;
  fitting own = {&scratch,
                 rayl_overtone_sampling(&scratch, overtone),
                 .threads = f->threads,
                 .extra_solves = rows,
                 .overtone = overtone,
                 .second_gains = f->second_gains};
  band all = band_create(&scratch, line->rows[first], b->ends[1]);
  fit_band(&own, &all);
}

static void fill_gains(const fitting *f, const band *b, const rayl_surrogate *response) {
  const rayl_sweep_line *const line = f->sampling.line;
  for (int row = rayl_line_search(line, b->ends[0].x);
       row < line->count && line->rows[row].x <= b->ends[1].x; row++)
    f->second_gains[row] = rayl_overtone_fitted(f->overtone, response, line->rows[row].x);
}

// NOLINTNEXTLINE(misc-no-recursion)
static void fill_rows(fitting *f, const band *b, const rayl_surrogate *surrogate) {
  RAYL_SCRATCH(scratch);
  const rayl_sweep_line *const line = f->sampling.line;
  const rayl_overtone *const overtone =
      rayl_overtone_create(&scratch, surrogate, &b->preset, b->count, b->samples);
  if (overtone) fit_overtone(f, b, overtone);
  int row = rayl_line_search(line, b->ends[0].x);
  for (const rayl_sample *beside = b->samples; beside < b->samples + b->count - 1; beside++) {
    const rayl_row_neighbours neighbours = rayl_row_neighbours_of(surrogate, beside);
    for (; row < line->count && line->rows[row].x <= beside[1].place.x && !f->stopped; row++) {
      if (f->saved[row]) continue;
      RAYL_SCRATCH(brief);
      double *const gain = &f->second_gains[row];
      if (overtone && *gain == 0) *gain = rayl_overtone_solve(overtone, line->rows[row]);
      save(f, row, rayl_fitted_row(&brief, surrogate, line->rows[row], &neighbours, *gain),
           &f->findings.fitted_rows);
      rayl_progress_pulse();
    }
  }
}

static rayl_status create_preset(fitting *f, band *b) {
  rayl_problem *const ends = RAYL_NEW(f->arena, rayl_problem, 2);
  for (int i = 0; i < 2; i++)
    RAYL_TRY(rayl_sampling_bind(f->arena, &f->sampling, b->ends[i], &ends[i]));
  return rayl_preset_create(f->arena, &ends[0], &ends[1], &b->preset);
}

// A half of a band that has samples goes on with them, and with their mesh.
static band half_of(rayl_arena *arena, const band *whole, rayl_line_place middle, int side) {
  band half = band_create(arena, side ? middle : whole->ends[0], side ? whole->ends[1] : middle);
  if (whole->count) half.preset = whole->preset;
  half.blind_halvings = whole->blind_halvings;
  for (const rayl_sample *at = whole->samples; at < whole->samples + whole->count; at++)
    if (at->place.x >= half.ends[0].x && at->place.x <= half.ends[1].x) insert(&half, at);
  return half;
}

// NOLINTNEXTLINE(misc-no-recursion)
static void fit_band(fitting *f, band *b) {
  RAYL_SCRATCH(scratch);
  rayl_surrogate surrogate = {0};
  const outcome end = b->preset.geometry || f->overtone || create_preset(f, b) == RAYL_OK
                          ? converge(&scratch, f, b, &surrogate)
                          : FAILED;
  const double low = b->ends[0].x, high = b->ends[1].x;
  if (end == FITTED) {
    if (f->sampling.whole) fill_rows(f, b, &surrogate);
    if (f->overtone) fill_gains(f, b, &surrogate);
    rayl_findings_add(f->arena, &f->findings, &surrogate, low, high);
    return;
  }
  rayl_findings tentative = {0};
  const bool crowded =
      end == FULL && rayl_findings_add(&scratch, &tentative, &surrogate, low, high) >= CROWDED;
  if (end == ABANDONED || (!crowded && b->blind_halvings++ == MOST_BLIND_HALVINGS)) {
    f->findings.complete = false;
    if (b->count >= FEWEST_SAMPLES && surrogate.sampling)
      rayl_findings_add(f->arena, &f->findings, &surrogate, low, high);
    return;
  }
  const rayl_line_place middle =
      rayl_line_snap(f->sampling.line, (low + high) / 2, f->sampling.whole ? (high - low) / 4 : 0);
  for (int side = 0; side < 2; side++) {
    band half = half_of(&scratch, b, middle, side);
    fit_band(f, &half);
  }
}

// A line whose ends differ in shape has no one set of resonances.
static bool changes_shape(const rayl_sweep_line *line) {
  RAYL_SCRATCH(scratch);
  rayl_problem ends[2];
  for (int i = 0; i < 2; i++)
    if (rayl_line_bind(&scratch, line, line->study->settings, line->rows[i * (line->count - 1)],
                       &ends[i]) != RAYL_OK)
      return false;
  return rayl_shape_digest(&ends[0]) != rayl_shape_digest(&ends[1]);
}

rayl_findings rayl_line_fit(rayl_arena *arena, const rayl_sweep_line *line, bool whole, int threads,
                            rayl_work_queue queue) {
  if (!line->count || changes_shape(line)) return (rayl_findings){0};
  const rayl_line_place low = line->rows[0], high = line->rows[line->count - 1];
  if (low.x == high.x) return (rayl_findings){.complete = true};
  fitting f = {arena,
               rayl_sampling_create(arena, line, whole),
               queue,
               threads,
               EXTRA_FOR_SWEEP / rayl_line_count(line->study) + EXTRA_FOR_LINE +
                   EXTRA_FOR_ROW * rayl_min(line->count, INT_MAX / 4),
               .saved = RAYL_NEW(arena, bool, line->count),
               .findings.complete = true,
               .second_gains = RAYL_NEW(arena, double, whole ? line->count : 0)};
  band all = band_create(arena, low, high);
  fit_band(&f, &all);
  return f.findings;
}
