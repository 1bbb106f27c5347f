// SPDX-License-Identifier: GPL-3.0-or-later
#include "studies/sweep/fit.h"

#include <limits.h>

#include "base/progress.h"
#include "studies/sweep/fitted_row.h"
#include "studies/sweep/inputs.h"
#include "studies/sweep/overtone.h"

// The solves between the rows, which only serve to find the resonances.
enum { EXTRA_FOR_SWEEP = 60, EXTRA_FOR_LINE = 12, EXTRA_FOR_ROW = 3 };

typedef struct {
  rayl_band_fitter fitter;
  rayl_work_queue queue;
  bool *saved; // of each row
} fitting;

static void save(fitting *f, int row, const char *text, int *tally) {
  if (!text || f->saved[row] || f->fitter.stopped) return;
  f->saved[row] = true, ++*tally;
  f->fitter.stopped =
      !f->queue.save(f->queue.context, f->fitter.sampling.line->rows[row].point, text);
}

static void save_solved(void *context, const rayl_sample *sample) {
  fitting *const f = context;
  const rayl_sweep_line *const line = f->fitter.sampling.line;
  int row = rayl_line_search(line, sample->place.x);
  while (line->rows[row].point != sample->place.point) row++;
  save(f, row, sample->row, &f->fitter.findings.solved_rows);
}

static void save_fitted(void *context, const rayl_band *band, const rayl_surrogate *surrogate) {
  RAYL_SCRATCH(scratch);
  fitting *const f = context;
  const rayl_sweep_line *const line = f->fitter.sampling.line;
  const rayl_overtone *const overtone =
      rayl_overtone_create(&scratch, band, surrogate, f->fitter.threads);
  int row = rayl_line_search(line, band->ends[0].x);
  for (const rayl_sample *pair = band->samples; pair < band->samples + band->count - 1; pair++) {
    const rayl_row_neighbours neighbours = rayl_row_neighbours_of(surrogate, pair);
    for (; row < line->count && line->rows[row].x <= pair[1].place.x && !f->fitter.stopped; row++) {
      if (f->saved[row]) continue;
      RAYL_SCRATCH(brief);
      const double second_gain = overtone ? rayl_overtone_gain(overtone, row) : 0;
      save(f, row, rayl_fitted_row(&brief, surrogate, line->rows[row], &neighbours, second_gain),
           &f->fitter.findings.fitted_rows);
      rayl_progress_pulse();
    }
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
  fitting f = {.queue = queue, .saved = RAYL_NEW(arena, bool, line->count)};
  f.fitter = (rayl_band_fitter){.sampling = rayl_sampling_create(arena, line, whole),
                                .threads = threads,
                                .extra_solves = EXTRA_FOR_SWEEP / rayl_line_count(line->study) +
                                                EXTRA_FOR_LINE +
                                                EXTRA_FOR_ROW * rayl_min(line->count, INT_MAX / 4),
                                .solved_row = save_solved,
                                .fitted = whole ? save_fitted : NULL,
                                .context = &f};
  rayl_bands_fit(&f.fitter, low, high);
  return f.fitter.findings;
}
