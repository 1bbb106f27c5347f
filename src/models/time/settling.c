// SPDX-License-Identifier: GPL-3.0-or-later
#include "models/time/settling.h"

#include "linalg/peak.h"
#include "models/time/parts.h"

// Bounds on the factor by which a window is taken to shrink a transient. Rounding noise does not
// shrink at all, and modes that beat may not keep up a fast fall.
static const double SLOWEST = 0.995, FASTEST = 0.5;
// A transient that rises before it falls stands almost still at the top. Its earlier windows show
// that it is slow, and their tail fades by no more than this factor a window.
static const double FORGETTING = 2.5;
static const double MARGIN = 3; // for slow modes that nearly cancel
enum { LEAST_WINDOW = 3, PATIENT_WINDOWS = 40, PATIENT_PERIODS = 300 };

// A sound wave across the gap has no wall layer, and decays at half the rate of the slowest shear.
// Heat may be slower still, and so is the pressure in a very viscous fluid: it seeps along the gap.
static double slowest_rate(const rayl_fluid *fluid, const rayl_domain *domain) {
  const double gap = domain->length, wavenumber = 2 * RAYL_PI / (gap * domain->slenderness);
  const double seeping = fmin(1 / (1 + fluid->bulk), rayl_square(wavenumber * gap) / 12);
  return fmin(fluid->nu * rayl_square(RAYL_PI / gap) / fmax(2, fluid->prandtl),
              seeping * rayl_square(fluid->c) / fluid->nu);
}

rayl_gauge rayl_gauge_create(rayl_arena *arena, const rayl_solution *solution,
                             const rayl_linear_wave *wave, const rayl_space *space) {
  const rayl_problem *const problem = solution->problem;
  const double rate = slowest_rate(&problem->setup.fluid, solution->domain);
  const bool silent = rayl_peak(wave->space->size, wave->u) == 0; // so nothing has to decay
  rayl_gauge gauge = {solution, wave, space, silent ? 1 : 2 * RAYL_PI * rate / problem->omega,
                      0,        NULL};
  gauge.window = (int)fmin(fmax(ceil(0.5 / gauge.decay), LEAST_WINDOW), 1e9);
  gauge.work = RAYL_NEW(arena, double complex, 2 * space->size);
  return gauge;
}

// Checkpoints hold the fields in this order: the pressure and the velocity by harmonic, and then
// the other scalars.
static int index_of_velocity(int k) { return 2 * k + 1; }
static int index_of_scalar(int k, int scalar) {
  return scalar == 0 ? 2 * k : (RAYL_JUDGED_HARMONIC + 1) * (scalar + 1) + k;
}

static void measure(const rayl_gauge *gauge, const double complex *parts,
                    const double complex *other, double *by_field) {
  RAYL_ZERO(by_field, RAYL_JUDGED_FIELDS);
  for (int k = 0; k <= RAYL_JUDGED_HARMONIC; k++) {
    const rayl_flow_sizes sizes = rayl_parts_measure(gauge->space, k, parts, other, gauge->work);
    by_field[index_of_velocity(k)] = sizes.velocity;
    for (int s = 0; s < RAYL_MAX_SCALARS; s++) by_field[index_of_scalar(k, s)] = sizes.scalars[s];
  }
}

// What an error counts against: the field's size, or more where that is near its rounding floor.
static void measure_scales(const rayl_gauge *gauge, const double complex *parts, double *scales) {
  const rayl_problem *const problem = gauge->solution->problem;
  const double least = RAYL_NOISE / problem->settings.tolerance, c = problem->setup.fluid.c;
  measure(gauge, parts, NULL, scales);
  for (int k = 0; k <= RAYL_JUDGED_HARMONIC; k++) {
    const rayl_scales terms =
        k == 1 ? gauge->wave->scales
               : rayl_second_order_scales(gauge->solution, gauge->wave->speed, k == 0);
    double *const v = &scales[index_of_velocity(k)];
    const double speed = fmax(scales[index_of_scalar(k, 0)] / c, *v);
    *v = fmax(fmax(*v, least * fmax(terms.velocity, speed)), DBL_MIN);
    for (int s = 0; s < RAYL_MAX_SCALARS; s++) {
      double *const scalar = &scales[index_of_scalar(k, s)];
      const double floor = least * fmax(rayl_scale_of_scalar(terms, s), c * speed);
      *scalar = fmax(fmax(*scalar, floor), DBL_MIN);
    }
  }
}

double rayl_gauge_distance(const rayl_gauge *gauge, const double complex *parts,
                           const double complex *other) {
  double scales[RAYL_JUDGED_FIELDS], distances[RAYL_JUDGED_FIELDS], largest = 0;
  measure_scales(gauge, parts, scales);
  measure(gauge, parts, other, distances);
  for (int f = 0; f < RAYL_JUDGED_FIELDS; f++) largest = fmax(largest, distances[f] / scales[f]);
  return largest;
}

void rayl_settling_restart(rayl_settling *settling) {
  rayl_settling fresh = {.error = INFINITY, .anchor = settling->anchor};
  for (int f = 0; f < RAYL_JUDGED_FIELDS; f++) {
    fresh.tail[f] = settling->periods > 0 ? settling->tail[f] : SLOWEST / (1 - SLOWEST);
    fresh.least_swing[f] = INFINITY;
  }
  *settling = fresh;
}

// A transient may be all there is of a field for a long time, so progress is a fall in the absolute
// swing of any field that still misses the tolerance.
static void note_progress(rayl_settling *settling, const double *errors, double tolerance) {
  settling->idle++;
  for (int f = 0; f < RAYL_JUDGED_FIELDS; f++) {
    if (!(settling->swing[f] < settling->least_swing[f] / 2)) continue;
    settling->least_swing[f] = settling->swing[f];
    if (errors[f] > tolerance / 100) settling->idle = 0;
  }
}

static void estimate(rayl_settling *settling, const rayl_gauge *gauge,
                     const double complex *parts) {
  double scales[RAYL_JUDGED_FIELDS], errors[RAYL_JUDGED_FIELDS];
  measure_scales(gauge, parts, scales);
  settling->error = 0;
  for (int f = 0; f < RAYL_JUDGED_FIELDS; f++) {
    const double swing = settling->swing[f], before = settling->swing_before[f];
    const double shown = swing < SLOWEST * before ? swing / before : SLOWEST;
    const double q = fmax(fmax(shown, exp(-gauge->decay * gauge->window)), FASTEST);
    settling->tail[f] = fmax(q / (1 - q), settling->tail[f] / FORGETTING);
    errors[f] = MARGIN * fmax(swing, q * before) / scales[f] * settling->tail[f];
    settling->error = fmax(settling->error, errors[f]);
  }
  note_progress(settling, errors, gauge->solution->problem->settings.tolerance);
}

bool rayl_settling_add(rayl_settling *settling, const rayl_gauge *gauge,
                       const double complex *parts) {
  const int since_first = settling->periods++;
  if (since_first > 0) {
    double distances[RAYL_JUDGED_FIELDS];
    measure(gauge, parts, settling->anchor, distances);
    for (int f = 0; f < RAYL_JUDGED_FIELDS; f++)
      settling->swing[f] = fmax(settling->swing[f], distances[f]);
  }
  if (since_first % gauge->window != 0) return false;
  if (since_first > gauge->window) estimate(settling, gauge, parts);
  RAYL_COPY(settling->swing_before, settling->swing, RAYL_JUDGED_FIELDS);
  RAYL_ZERO(settling->swing, RAYL_JUDGED_FIELDS);
  RAYL_COPY(settling->anchor, parts, RAYL_JUDGED_PARTS * gauge->space->size);
  return since_first > gauge->window;
}

bool rayl_settling_has_stalled(const rayl_settling *settling, const rayl_gauge *gauge) {
  return settling->idle >= PATIENT_WINDOWS &&
         (double)settling->idle * gauge->window >= PATIENT_PERIODS;
}
