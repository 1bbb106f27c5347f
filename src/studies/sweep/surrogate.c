// SPDX-License-Identifier: GPL-3.0-or-later
#include "studies/sweep/surrogate.h"

// The fits meet their samples far better than they need to, as a pole whose peak lies between two
// samples shows only faintly in them. The norms have the noise of their quadrature, which the real
// fit must not chase.
static const double LINEAR_DEPTH = 1e-4, QUADRATIC_DEPTH = 0.1; // of the tolerance
static const double ROUNDING = 1e-13;

// In the real fit the watched values only guide, and count for this much.
static const double GUIDING = 0.1;

rayl_surrogate rayl_surrogate_create(rayl_arena *arena, const rayl_sampling *sampling) {
  const int size = sampling->size;
  return (rayl_surrogate){
      sampling,
      .linear.rough = {.functions = sampling->quadratic, .complex_valued = true},
      .quadratic.rough = {.functions = size - sampling->watched},
      .values = RAYL_NEW(arena, double, size),
      .scales = RAYL_NEW(arena, double, size),
      .work = RAYL_NEW(arena, double, size)};
}

static void fit_pair(rayl_arena *arena, rayl_fit_pair *pair, int count,
                     const rayl_rational_sample *samples, double tolerance) {
  pair->rough =
      rayl_rational_fit(arena, &pair->rough, count, samples, fmax(tolerance, ROUNDING), count - 2);
  pair->fine = rayl_rational_fit(arena, &pair->rough, count, samples, 0, pair->rough.count + 1);
}

void rayl_surrogate_fit(rayl_arena *arena, rayl_surrogate *surrogate, int count,
                        const rayl_sample *samples, double tolerance) {
  RAYL_SCRATCH(scratch);
  const rayl_sampling *const sampling = surrogate->sampling;
  rayl_rational_sample *const data = RAYL_NEW(&scratch, rayl_rational_sample, count);
  for (int i = 0; i < count; i++)
    data[i] = (rayl_rational_sample){samples[i].place.x, samples[i].values, samples[i].scales};
  fit_pair(arena, &surrogate->linear, count, data, LINEAR_DEPTH * tolerance);
  if (!sampling->whole) return;

  const int functions = sampling->size - sampling->watched;
  for (int i = 0; i < count; i++) {
    double *const scales = RAYL_COPY(RAYL_NEW(&scratch, double, functions),
                                     samples[i].scales + sampling->watched, functions);
    for (int f = 0; f < RAYL_WATCHED; f++) scales[f] /= GUIDING;
    data[i].values += sampling->watched, data[i].scales = scales;
  }
  fit_pair(arena, &surrogate->quadratic, count, data, QUADRATIC_DEPTH * tolerance);
}

// Over the values first..end-1.
static double distance(const double *a, const double *b, const double *scales, int first, int end) {
  return rayl_scaled_distance(end - first, a + first, b + first, scales + first);
}

static rayl_surrogate_error compare(const rayl_surrogate *surrogate, const double *other,
                                    const double *scales) {
  const rayl_sampling *const s = surrogate->sampling;
  const double *const own = surrogate->values;
  return (rayl_surrogate_error){distance(own, other, scales, s->watched, s->quadratic),
                                fmax(distance(own, other, scales, s->linear, s->watched),
                                     distance(own, other, scales, s->quadratic, s->size))};
}

// Returns the distance between the two fits' watched values.
static double evaluate_row(const rayl_surrogate *surrogate, double x) {
  const rayl_sampling *const s = surrogate->sampling;
  double *const values = surrogate->values, *const scales = surrogate->scales;
  double *const work = surrogate->work;
  rayl_rational_evaluate(&surrogate->quadratic.fine, x, work + s->watched);
  RAYL_COPY(values + s->quadratic, work + s->quadratic, s->size - s->quadratic);
  rayl_response_write(&s->response, RAYL_LINEAR, values + s->linear);
  rayl_response_write(&s->response, RAYL_QUADRATIC, values + s->quadratic);
  rayl_response_scales(&s->response, RAYL_LINEAR, scales + s->linear);
  rayl_response_scales(&s->response, RAYL_QUADRATIC, scales + s->quadratic);
  return distance(values, work, scales, s->watched, s->quadratic);
}

rayl_surrogate_error rayl_surrogate_evaluate(const rayl_surrogate *surrogate, double x) {
  const rayl_sampling *const s = surrogate->sampling;
  rayl_rational_evaluate(&surrogate->linear.fine, x, surrogate->values);
  rayl_watched_scales(surrogate->values + s->watched, surrogate->scales + s->watched);
  double missed = 0;
  if (s->whole) {
    missed = evaluate_row(surrogate, x);
    rayl_rational_evaluate(&surrogate->quadratic.rough, x, surrogate->work + s->watched);
  }
  rayl_rational_evaluate(&surrogate->linear.rough, x, surrogate->work);
  rayl_surrogate_error error = compare(surrogate, surrogate->work, surrogate->scales);
  error.row = fmax(error.row, GUIDING * missed);
  return error;
}

rayl_surrogate_error rayl_surrogate_test(const rayl_surrogate *surrogate,
                                         const rayl_sample *sample) {
  rayl_surrogate_evaluate(surrogate, sample->place.x);
  return compare(surrogate, sample->values, sample->scales);
}

rayl_gains rayl_surrogate_gains(const rayl_surrogate *surrogate, double x) {
  static const double STEP = 1e-7;
  double *const watched = surrogate->work + surrogate->sampling->watched, change[RAYL_WATCHED];
  rayl_rational_evaluate(&surrogate->linear.fine, x * (1 + STEP), surrogate->work);
  RAYL_COPY(change, watched, RAYL_WATCHED);
  rayl_rational_evaluate(&surrogate->linear.fine, x, surrogate->work);
  const double size = rayl_watched_size(watched);
  for (int i = 0; i < RAYL_WATCHED; i++) change[i] = (change[i] - watched[i]) / size;
  const double rate = rayl_watched_size(change);
  double quadrature = 0;
  for (int i = 0; i < RAYL_WATCHED && rate > 0; i += 2)
    quadrature += (watched[i] * change[i + 1] - watched[i + 1] * change[i]) /
                  (RAYL_WATCHED_POINTS * size * rate);
  return (rayl_gains){{fmax(1, rate / (4 * STEP)), 1, 1},
                      .flank = sqrt(fmax(0, 1 - rayl_square(quadrature)))};
}
