// SPDX-License-Identifier: GPL-3.0-or-later
// The response to that source is rational too. So many rows get a second fit, and the others a
// solve each.
#include "studies/sweep/overtone.h"

#include "linalg/vector.h"

// The gain is wanted only roughly, but a sharp peak shows faintly in the solves beside it.
static const double TOLERANCE = 0.03, ACCURACY = 1e-5;

// With fewer rows than this for each solve of the band, the fit would take more solves than they.
enum { FEW_ROWS = 3 };

struct rayl_overtone {
  const rayl_sampling *sampling;
  const rayl_rational *fit;
  const rayl_domain *domain;
  const double complex **pressures; // at each support point of the fit
  double unit;                      // of pressure, which keeps its square in range
  int points[RAYL_WATCHED_POINTS];
  double *gains; // [row of the line]: 0 for one that needs a solve
};

static double complex *source_at(rayl_arena *arena, const rayl_overtone *overtone, double x) {
  const int count = overtone->domain->points.count;
  double complex shares[overtone->fit->count];
  rayl_rational_shares(overtone->fit, x, shares);
  double complex *const source = rayl_domain_field(arena, overtone->domain);
  for (int j = 0; j < overtone->fit->count; j++)
    rayl_vector_add(count, shares[j] / overtone->unit, overtone->pressures[j], source);
  for (int i = 0; i < count; i++) source[i] *= source[i];
  return source;
}

static bool watch(const void *context, rayl_line_place place, double *watched) {
  RAYL_SCRATCH(scratch);
  const rayl_overtone *const overtone = context;
  rayl_problem problem;
  if (rayl_sampling_bind(&scratch, overtone->sampling, place, &problem) != RAYL_OK) return false;
  const double complex *const response = rayl_wave_response(
      &scratch, &problem, overtone->domain, 2, ACCURACY, source_at(&scratch, overtone, place.x));
  for (int n = 0; response && n < RAYL_WATCHED_POINTS; n++) {
    const double complex value = response[overtone->points[n]];
    watched[2 * n] = creal(value), watched[2 * n + 1] = cimag(value);
  }
  return response;
}

static double fitted_gain(const rayl_overtone *overtone, const rayl_surrogate *response, double x) {
  double complex shares[overtone->fit->count];
  rayl_rational_shares(overtone->fit, x, shares);
  double fourth = 0, watched[RAYL_WATCHED];
  for (int n = 0; n < RAYL_WATCHED_POINTS; n++) {
    double complex p = 0;
    for (int j = 0; j < overtone->fit->count; j++)
      p += shares[j] * overtone->pressures[j][overtone->points[n]];
    fourth += rayl_square(rayl_abs2(p / overtone->unit)) / RAYL_WATCHED_POINTS;
  }
  rayl_rational_evaluate(&response->linear.fine, x, watched);
  return fmax(1, rayl_watched_size(watched) / sqrt(fourth));
}

static void fill_gains(void *context, const rayl_band *band, const rayl_surrogate *response) {
  const rayl_overtone *const overtone = context;
  const rayl_sweep_line *const line = overtone->sampling->line;
  for (int row = rayl_line_search(line, band->ends[0].x);
       row < line->count && line->rows[row].x <= band->ends[1].x; row++)
    overtone->gains[row] = fitted_gain(overtone, response, line->rows[row].x);
}

static bool is_below_resonances(const rayl_overtone *overtone, rayl_line_place place) {
  RAYL_SCRATCH(scratch);
  rayl_problem problem;
  return rayl_sampling_bind(&scratch, overtone->sampling, place, &problem) == RAYL_OK &&
         rayl_is_below_resonances(&problem, overtone->domain);
}

static void fit_gains(rayl_overtone *overtone, const rayl_band *band, int threads) {
  RAYL_SCRATCH(scratch);
  const rayl_sweep_line *const line = overtone->sampling->line;
  const int last = rayl_line_search(line, band->ends[1].x);
  int first = rayl_line_search(line, band->ends[0].x);
  while (first < last && is_below_resonances(overtone, line->rows[first]))
    overtone->gains[first++] = 1;
  if (last - first < FEW_ROWS * band->count) return;
  rayl_band_fitter fitter = {.sampling = {.line = line,
                                          .tolerance = TOLERANCE,
                                          .stand_in = watch,
                                          .context = overtone,
                                          .arena = &scratch,
                                          .quadratic = RAYL_WATCHED,
                                          .size = RAYL_WATCHED},
                             .threads = threads,
                             .extra_solves = last - first,
                             .fitted = fill_gains,
                             .context = overtone};
  rayl_bands_fit(&fitter, line->rows[first], band->ends[1]);
}

static const rayl_domain *rough_domain(rayl_arena *arena, const rayl_sampling *sampling,
                                       const rayl_preset *preset, rayl_line_place place) {
  rayl_problem *const problem = RAYL_NEW(arena, rayl_problem, 1);
  const rayl_resolution *resolution;
  if (rayl_sampling_bind(arena, sampling, place, problem) != RAYL_OK) return NULL;
  problem->preset = preset;
  if (rayl_first_resolution(arena, problem, preset->geometry, &resolution) != RAYL_OK) return NULL;
  return rayl_rough_domain(arena, problem, rayl_domain_create(arena, preset->geometry, resolution));
}

const rayl_overtone *rayl_overtone_create(rayl_arena *arena, const rayl_band *band,
                                          const rayl_surrogate *surrogate, int threads) {
  const rayl_sample *const samples = band->samples;
  const int count = band->count;
  const rayl_rational *const fit = &surrogate->linear.fine;
  rayl_overtone *const overtone = RAYL_NEW(arena, rayl_overtone, 1);
  *overtone = (rayl_overtone){surrogate->sampling, fit,
                              .pressures = RAYL_NEW(arena, const double complex *, fit->count)};
  bool needed = false;
  for (const rayl_sample *sample = samples; sample < samples + count; sample++) {
    needed |= sample->needs_overtone;
    overtone->unit = fmax(overtone->unit, sample->scales[surrogate->sampling->watched]);
  }
  if (!needed || overtone->unit == 0) return NULL;
  overtone->domain =
      rough_domain(arena, surrogate->sampling, &band->preset, samples[count - 1].place);
  if (!overtone->domain) return NULL;
  for (int j = 0; j < fit->count; j++) {
    const rayl_sample *sample = samples;
    while (sample->place.x != fit->support[j].x) sample++;
    const rayl_gains *const gains = &sample->sizes.wave.gains;
    if (gains->count != overtone->domain->points.count) return NULL; // it was refined for rounding
    overtone->pressures[j] = gains->pressure;
  }
  rayl_watched_points(overtone->domain, overtone->points);
  overtone->gains = RAYL_NEW(arena, double, overtone->sampling->line->count);
  fit_gains(overtone, band, threads);
  return overtone;
}

double rayl_overtone_gain(const rayl_overtone *overtone, int row) {
  if (overtone->gains[row] > 0) return overtone->gains[row];
  RAYL_SCRATCH(scratch);
  const rayl_line_place place = overtone->sampling->line->rows[row];
  rayl_problem problem;
  if (rayl_sampling_bind(&scratch, overtone->sampling, place, &problem) != RAYL_OK) return 1;
  return rayl_gain_for(&problem, overtone->domain, 2, source_at(&scratch, overtone, place.x));
}
