// SPDX-License-Identifier: GPL-3.0-or-later
#include "models/time/period.h"

#include "linalg/vector.h"
#include "models/time/parts.h"

// The record may be this many times the limit on unknowns.
enum { RECORD_ALLOWANCE = 64 };

// The degrees of freedom that go through FFTW together, as twice as many real signals.
enum { CHUNK = 32, LANES = 2 * CHUNK };

static double complex *recorded(const rayl_period *period, int first, int sample) {
  return period->record + (size_t)first * (size_t)period->samples + (size_t)sample * CHUNK;
}

static int chunk_size(const rayl_period *period, int first) {
  return rayl_min(CHUNK, period->stepper.space->size - first);
}

static int sample_count(const rayl_settings *settings, int steps) {
  const int highest = rayl_max(rayl_max(settings->harmonics, settings->limits.harmonics), 16);
  int samples = rayl_min(steps, 2 * highest + (settings->harmonics == highest));
  while (steps % samples != 0) samples++;
  return samples;
}

rayl_status rayl_period_create(rayl_arena *arena, const rayl_stepper *stepper,
                               rayl_period *period) {
  const rayl_settings *const settings = &stepper->problem->settings;
  const rayl_space *const space = stepper->space;
  const int samples = sample_count(settings, stepper->steps);
  const double numbers = (double)samples * (space->size + CHUNK);
  if (numbers > (double)RECORD_ALLOWANCE * settings->limits.unknowns)
    return rayl_fail(RAYL_UNRESOLVED,
                     "%d samples of a period would take %.3g GB. Choose steps with small factors "
                     "or fewer harmonics, or raise --max-unknowns",
                     samples, numbers * sizeof(double complex) / 1e9);

  // Coefficients are speeds, and no flow of these equations is many times faster than sound.
  const double wave = rayl_vector_norm(2 * space->size, stepper->wave);
  *period = (rayl_period){
      .stepper = *stepper,
      .samples = samples,
      .ceiling = 30 * (rayl_square(stepper->problem->setup.fluid.c) / space->plan.units[0] + wave),
      .to_harmonics = rayl_plan(RAYL_PLAN_REAL_FORWARD, samples, LANES)};
  period->record = RAYL_NEW(arena, double complex, numbers);
  period->spectrum = RAYL_NEW(arena, double complex, ((samples / 2 + 1) * LANES));
  return RAYL_OK;
}

static bool within(int size, const double complex *w, double ceiling) {
  const double *const numbers = (const double *)w;
  int beyond = 0;
  for (int i = 0; i < 2 * size; i++) beyond += !(fabs(numbers[i]) <= ceiling);
  return beyond == 0;
}

rayl_status rayl_period_step(const rayl_period *period, const rayl_checkpointer *checkpointer,
                             double complex *w, rayl_period_end *end) {
  const rayl_space *const space = period->stepper.space;
  const int stride = period->stepper.steps / period->samples;
  for (int step = 0; step < period->stepper.steps; step++) {
    *end = RAYL_PERIOD_STOPPED;
    if (checkpointer && checkpointer->must_stop(checkpointer->context)) return RAYL_OK;
    for (int first = 0; step % stride == 0 && first < space->size; first += CHUNK)
      RAYL_COPY(recorded(period, first, step / stride), w + first, chunk_size(period, first));
    RAYL_TRY(rayl_stepper_step(&period->stepper, step, w));
    *end = RAYL_PERIOD_BLOWN_UP;
    if (!within(space->size, w, period->ceiling)) return RAYL_OK;
  }
  *end = RAYL_PERIOD_DONE;
  return RAYL_OK;
}

// The real and the imaginary part of a coefficient are each a real signal.
void rayl_period_analyze(const rayl_period *period, int highest, double complex *parts) {
  const rayl_space *const space = period->stepper.space;
  for (int first = 0; first < space->size; first += CHUNK) {
    const int lanes = 2 * chunk_size(period, first);
    fftw_execute_dft_r2c(period->to_harmonics, (double *)recorded(period, first, 0),
                         period->spectrum);
    for (int k = 0; k <= highest; k++) {
      const double scale = (k == 0 || 2 * k == period->samples ? 1.0 : 2.0) / period->samples;
      const double complex *const from = period->spectrum + k * LANES;
      double *const cosine = (double *)(parts + rayl_parts_first(k) * space->size + first);
      for (int i = 0; i < lanes; i++) cosine[i] = scale * creal(from[i]);
      for (int i = 0; k > 0 && i < lanes; i++)
        cosine[2 * space->size + i] = -scale * cimag(from[i]);
    }
  }
  rayl_vector_add(2 * space->size, 1, period->stepper.wave, parts + space->size);
  if (period->stepper.offset && highest >= 2)
    rayl_vector_add(2 * space->size, 1, period->stepper.offset,
                    parts + rayl_parts_first(2) * space->size);
}

void rayl_period_sample(const rayl_period *period, int sample, double complex *u) {
  for (int first = 0; first < period->stepper.space->size; first += CHUNK)
    RAYL_COPY(u + first, recorded(period, first, sample), chunk_size(period, first));
  rayl_stepper_flow(&period->stepper, 2 * RAYL_PI * sample / period->samples, u, u);
}
