// SPDX-License-Identifier: GPL-3.0-or-later
#include "studies/sweep/overtone.h"

#include "linalg/vector.h"

// The gain is wanted only roughly, but a sharp peak shows faintly in the solves beside it.
static const double TOLERANCE = 0.03, ACCURACY = 1e-5;

struct rayl_overtone {
  const rayl_sampling *sampling;
  const rayl_rational *fit;
  const rayl_domain *domain;
  const double complex **pressures; // at each support point of the fit
  double unit;                      // of pressure, which keeps its square in range
  int points[RAYL_WATCHED_POINTS];
};

static const rayl_domain *rough_domain(rayl_arena *arena, const rayl_sampling *sampling,
                                       const rayl_preset *preset, rayl_line_place place) {
  rayl_problem *const problem = RAYL_NEW(arena, rayl_problem, 1);
  const rayl_resolution *resolution;
  if (rayl_sampling_bind(arena, sampling, place, problem) != RAYL_OK) return NULL;
  problem->preset = preset;
  if (rayl_first_resolution(arena, problem, preset->geometry, &resolution) != RAYL_OK) return NULL;
  return rayl_rough_domain(arena, problem, rayl_domain_create(arena, preset->geometry, resolution));
}

const rayl_overtone *rayl_overtone_create(rayl_arena *arena, const rayl_surrogate *surrogate,
                                          const rayl_preset *preset, int count,
                                          const rayl_sample *samples) {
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
  overtone->domain = rough_domain(arena, surrogate->sampling, preset, samples[count - 1].place);
  if (!overtone->domain) return NULL;
  for (int j = 0; j < fit->count; j++) {
    const rayl_sample *sample = samples;
    while (sample->place.x != fit->support[j].x) sample++;
    const rayl_gains *const gains = &sample->sizes.wave.gains;
    if (gains->count != overtone->domain->points.count) return NULL; // it was refined for rounding
    overtone->pressures[j] = gains->pressure;
  }
  rayl_watched_points(overtone->domain, overtone->points);
  return overtone;
}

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

bool rayl_overtone_is_plain(const rayl_overtone *overtone, rayl_line_place place) {
  RAYL_SCRATCH(scratch);
  rayl_problem problem;
  return rayl_sampling_bind(&scratch, overtone->sampling, place, &problem) == RAYL_OK &&
         rayl_is_below_resonances(&problem, overtone->domain);
}

double rayl_overtone_solve(const rayl_overtone *overtone, rayl_line_place place) {
  RAYL_SCRATCH(scratch);
  rayl_problem problem;
  if (rayl_sampling_bind(&scratch, overtone->sampling, place, &problem) != RAYL_OK) return 1;
  return rayl_gain_for(&problem, overtone->domain, 2, source_at(&scratch, overtone, place.x));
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

rayl_sampling rayl_overtone_sampling(rayl_arena *arena, const rayl_overtone *overtone) {
  rayl_sampling sampling = rayl_sampling_create(arena, overtone->sampling->line, false);
  sampling.tolerance = TOLERANCE;
  sampling.stand_in = watch, sampling.context = overtone;
  sampling.quadratic = sampling.size = RAYL_WATCHED;
  return sampling;
}

double rayl_overtone_fitted(const rayl_overtone *overtone, const rayl_surrogate *response,
                            double x) {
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
