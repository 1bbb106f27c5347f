// SPDX-License-Identifier: GPL-3.0-or-later
#include "geometry/curve/curve.h"

#include <fftw3.h>
#include <float.h>

#include "base/numbers.h"
#include "spectral/plans.h"

enum { FEWEST_SAMPLES = 64, MOST_SAMPLES = 8192 };

rayl_curve rayl_curve_create(rayl_arena *arena, int modes) {
  return (rayl_curve){modes, RAYL_NEW(arena, double complex, 2 * modes + 1) + modes};
}

rayl_curve rayl_curve_resize(rayl_arena *arena, rayl_curve curve, int modes) {
  const rayl_curve copy = rayl_curve_create(arena, modes);
  const int shared = rayl_min(modes, curve.modes);
  RAYL_COPY(copy.c - shared, curve.c - shared, 2 * shared + 1);
  return copy;
}

static double amplitude(rayl_curve curve, int k) {
  return sqrt(fmax(rayl_abs2(curve.c[k]), rayl_abs2(curve.c[-k])));
}

rayl_curve rayl_curve_chop(rayl_curve curve, double threshold) {
  while (curve.modes > 1 && amplitude(curve, curve.modes) <= threshold) curve.modes--;
  return curve;
}

void rayl_curve_reverse(rayl_curve curve) {
  for (int k = 1; k <= curve.modes; k++) {
    const double complex forward = curve.c[k];
    curve.c[k] = curve.c[-k];
    curve.c[-k] = forward;
  }
}

void rayl_curve_advance(rayl_curve curve, double shift) {
  for (int k = -curve.modes; k <= curve.modes; k++) curve.c[k] *= rayl_phase(k * shift);
}

rayl_curve_jet rayl_curve_at(rayl_curve curve, double t) {
  const double complex turn = rayl_phase(t);
  double complex phase = 1, z = 0, dz = 0, ddz = 0;
  for (int k = 1; k <= curve.modes; k++) {
    phase *= turn;
    const double complex forward = curve.c[k] * phase, backward = curve.c[-k] * conj(phase);
    z += forward + backward;
    dz += k * (forward - backward);
    ddz -= k * k * (forward + backward);
  }
  return (rayl_curve_jet){curve.c[0] + z, RAYL_I * dz, ddz};
}

double rayl_curve_size(rayl_curve curve) {
  double sum = 0;
  for (int k = 1; k <= curve.modes; k++) sum += rayl_abs2(curve.c[k]) + rayl_abs2(curve.c[-k]);
  return sqrt(sum);
}

struct rayl_curve_grid {
  int count;
  double complex *in, *out;
  fftw_plan backward; // serves both directions
};

static void destroy_plan(void *plan) {
  pthread_mutex_lock(&rayl_planner_mutex);
  fftw_destroy_plan(plan);
  pthread_mutex_unlock(&rayl_planner_mutex);
}

rayl_curve_grid *rayl_curve_grid_create(rayl_arena *arena, int count) {
  rayl_curve_grid *const grid = RAYL_NEW(arena, rayl_curve_grid, 1);
  grid->count = count;
  grid->in = RAYL_NEW(arena, double complex, count);
  grid->out = RAYL_NEW(arena, double complex, count);
  pthread_mutex_lock(&rayl_planner_mutex);
  grid->backward = fftw_plan_dft_1d(count, grid->in, grid->out, FFTW_BACKWARD, FFTW_ESTIMATE);
  pthread_mutex_unlock(&rayl_planner_mutex);
  rayl_arena_defer(arena, destroy_plan, grid->backward);
  return grid;
}

int rayl_curve_grid_size(int count) {
  int size = 1;
  while (size < count) size *= 2;
  return size;
}

void rayl_curve_sample(rayl_curve_grid *grid, rayl_curve curve, int order, double complex *values) {
  const int count = grid->count;
  RAYL_ZERO(grid->in, count);
  int slot = (count - curve.modes % count) % count;
  for (int k = -curve.modes; k <= curve.modes; k++) {
    double complex term = curve.c[k];
    for (int i = 0; i < order; i++) term = rayl_complex(-k * cimag(term), k * creal(term));
    grid->in[slot] += term;
    if (++slot == count) slot = 0;
  }
  fftw_execute(grid->backward);
  RAYL_COPY(values, grid->out, count);
}

void rayl_curve_analyse(rayl_curve_grid *grid, const double complex *values, rayl_curve curve) {
  const int count = grid->count;
  const double weight = 1.0 / count;
  RAYL_COPY(grid->in, values, count);
  fftw_execute(grid->backward);
  for (int k = -curve.modes; k <= curve.modes; k++)
    curve.c[k] = weight * grid->out[k > 0 ? count - k : -k];
}

double complex *rayl_curve_values(rayl_arena *arena, rayl_curve curve, int order, int count) {
  RAYL_SCRATCH(scratch);
  double complex *const values = RAYL_NEW(arena, double complex, count);
  rayl_curve_sample(rayl_curve_grid_create(&scratch, count), curve, order, values);
  return values;
}

static rayl_curve interpolate(rayl_arena *arena, rayl_curve_function *function, const void *context,
                              int count) {
  double *const t = RAYL_NEW(arena, double, count);
  double complex *const z = RAYL_NEW(arena, double complex, count);
  for (int j = 0; j < count; j++) t[j] = 2 * RAYL_PI * j / count;
  function(context, count, t, z);
  const rayl_curve curve = rayl_curve_create(arena, count / 2 - 1);
  rayl_curve_analyse(rayl_curve_grid_create(arena, count), z, curve);
  return curve;
}

// A high mode can pass for a low one on the grid, but not between its points.
static bool agrees_off_grid(rayl_curve curve, rayl_curve_function *function, const void *context,
                            double tolerance) {
  const double t[] = {0.5377, 2.2588, 4.3077};
  double complex z[RAYL_LENGTH(t)];
  function(context, RAYL_LENGTH(t), t, z);
  for (int j = 0; j < RAYL_LENGTH(t); j++)
    if (!(cabs(rayl_curve_at(curve, t[j]).z - z[j]) <= tolerance)) return false;
  return true;
}

bool rayl_curve_approximate(rayl_arena *arena, rayl_curve_function *function, const void *context,
                            rayl_curve *curve) {
  for (int count = FEWEST_SAMPLES; count <= MOST_SAMPLES; count *= 2) {
    RAYL_SCRATCH(scratch);
    const rayl_curve full = interpolate(&scratch, function, context, count);
    const double rounding = DBL_EPSILON * (cabs(full.c[0]) + rayl_curve_size(full));
    double plateau = 0;
    for (int k = 3 * count / 8; k <= full.modes; k++) plateau = fmax(plateau, amplitude(full, k));
    if (!(plateau <= 8 * rounding)) continue;
    const rayl_curve chopped = rayl_curve_chop(full, fmax(3 * plateau, rounding));
    if (!agrees_off_grid(chopped, function, context, 4096 * rounding)) continue;
    *curve = rayl_curve_resize(arena, chopped, chopped.modes);
    return true;
  }
  return false;
}

static void slid_points(const void *context, int count, const double *t, double complex *z) {
  const rayl_curve *const pair = context;
  for (int j = 0; j < count; j++)
    z[j] = rayl_curve_at(pair[0], t[j] + creal(rayl_curve_at(pair[1], t[j]).z)).z;
}

bool rayl_curve_reparametrise(rayl_arena *arena, rayl_curve curve, rayl_curve slide,
                              rayl_curve *result) {
  const rayl_curve pair[] = {curve, slide};
  return rayl_curve_approximate(arena, slid_points, pair, result);
}
