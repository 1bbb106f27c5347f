// SPDX-License-Identifier: GPL-3.0-or-later
#include "strip/map/blend_cost.h"

#include "base/numbers.h"
#include "strip/map/coupling.h"

enum { ROWS = 5, COLUMNS = 16, COLUMN_POINTS = 64, FINE_ROWS = 65 };

// What stands for the solution and the coefficients: g_aa / J, g_tt / J, g_at / J, 1 / J, the
// direction of z_t, and waves in three directions.
enum { ACROSS, AROUND, SHEAR, DENSITY, TANGENT, WAVE, PROBES = WAVE + 3 };

static const double LAYER_DEGREE = 20; // what the boundary layers need on any map
static const double ACCURACY = 1e-7;
static const double WAVES_PER_RADIAN = 6; // the wavenumber times the outer wall's size

// z, z_a and z_t along a row. Where the row can collapse, z_t is divided by a.
typedef struct {
  const rayl_blend *blend;
  int count;
  rayl_curve_grid *grid;
  rayl_curve lines[2];
  double complex *z, *a, *t;
  double complex wavenumber[PROBES - WAVE];
} sampler;

static sampler sampler_create(rayl_arena *arena, const rayl_blend *blend, int count) {
  const int modes = rayl_blend_modes(blend);
  sampler self = {.blend = blend,
                  .count = count,
                  .grid = rayl_curve_grid_create(arena, count),
                  .lines = {rayl_curve_create(arena, modes), rayl_curve_create(arena, modes)},
                  .z = RAYL_NEW(arena, double complex, count),
                  .a = RAYL_NEW(arena, double complex, count),
                  .t = RAYL_NEW(arena, double complex, count)};
  const rayl_curve outer = blend->terms[RAYL_OUTER];
  for (int n = 0; n < PROBES - WAVE; n++)
    self.wavenumber[n] = WAVES_PER_RADIAN / rayl_curve_size(outer) *
                         rayl_phase(carg(outer.c[1]) + RAYL_PI * n / (PROBES - WAVE));
  return self;
}

// Row `row` of `rows` at Chebyshev's points.
static void sample_row(const sampler *self, int row, int rows) {
  const double across = fmax(1e-12, (1 - cos(RAYL_PI * row / (rows - 1))) / 2);
  rayl_blend_lines(self->blend, across, 2, self->lines);
  rayl_curve_sample(self->grid, self->lines[0], 0, self->z);
  rayl_curve_sample(self->grid, self->lines[0], 1, self->t);
  rayl_curve_sample(self->grid, self->lines[1], 0, self->a);
  for (int i = 0; self->blend->collapsed && i < self->count; i++) self->t[i] /= across;
}

// Writes probe n at point i to out[n * stride]. False at a fold.
static bool probe(const sampler *self, int i, double complex *out, int stride) {
  const double complex a = self->a[i], t = self->t[i];
  const double density = 1 / rayl_cross(a, t);
  out[ACROSS * stride] = rayl_abs2(a) * density;
  out[AROUND * stride] = rayl_abs2(t) * density;
  out[SHEAR * stride] = rayl_complex(rayl_dot(a, t) * density, 1);
  out[DENSITY * stride] = density;
  out[TANGENT * stride] = t / sqrt(rayl_abs2(t));
  for (int n = WAVE; n < PROBES; n++)
    out[n * stride] = rayl_phase(rayl_dot(self->wavenumber[n - WAVE], self->z[i]));
  return density > 0;
}

// The mode past which less than ACCURACY of the values remains, extrapolated if need be.
static double bandwidth(rayl_curve_grid *grid, const double complex *values, rayl_curve spectrum) {
  rayl_curve_analyse(grid, values, spectrum);
  const double whole = rayl_abs2(spectrum.c[0]) + rayl_square(rayl_curve_size(spectrum));
  const int trusted = 3 * spectrum.modes / 4;
  double tail = 1e-30;
  for (int k = spectrum.modes; k > 0; k--) {
    tail += (rayl_abs2(spectrum.c[k]) + rayl_abs2(spectrum.c[-k])) / whole;
    if (k <= trusted && tail > ACCURACY * ACCURACY)
      return k < trusted ? k : k * 2 * log(ACCURACY) / log(fmin(tail, 0.5));
  }
  return 0;
}

// A grid of at least `least` points, and `per_mode` for each mode that shows in the walls.
static int row_size(const rayl_blend *blend, int least, int per_mode) {
  for (int side = 0; side < RAYL_SIDES; side++) {
    const rayl_curve wall = blend->terms[side];
    least = rayl_max(least, per_mode * rayl_curve_chop(wall, 1e-5 * rayl_curve_size(wall)).modes);
  }
  return rayl_curve_grid_size(least);
}

static bool estimate_around(const rayl_blend *blend, rayl_blend_cost *cost) {
  RAYL_SCRATCH(scratch);
  const int count = row_size(blend, 256, 8);
  const sampler rows = sampler_create(&scratch, blend, count);
  const rayl_curve spectrum = rayl_curve_create(&scratch, count / 2 - 1);
  double complex *const probes = RAYL_NEW(&scratch, double complex, (PROBES * count));
  double range[] = {INFINITY, 0};
  for (int row = 0; row < ROWS; row++) {
    sample_row(&rows, row, ROWS);
    for (int i = 0; i < count; i++)
      if (!probe(&rows, i, probes + i, count)) return false;
    for (int n = 0; n < PROBES; n++)
      cost->modes = fmax(cost->modes, bandwidth(rows.grid, probes + n * count, spectrum));
    rayl_widen_spread(count, 2, (const double *)(probes + ACROSS * count),
                      (const double *)(probes + AROUND * count), range);
  }
  cost->spread = range[1] / range[0];
  return true;
}

// A column at Chebyshev's points, there and back, is periodic, and its modes are the degrees.
static bool estimate_across(const rayl_blend *blend, rayl_blend_cost *cost) {
  RAYL_SCRATCH(scratch);
  enum { COUNT = COLUMN_POINTS };
  const sampler rows = sampler_create(&scratch, blend, COLUMNS);
  double complex *const probes = RAYL_NEW(&scratch, double complex, (COLUMNS * PROBES * COUNT));
  for (int row = 0; row <= COUNT / 2; row++) {
    sample_row(&rows, row, COUNT / 2 + 1);
    for (int i = 0; i < COLUMNS; i++)
      if (!probe(&rows, i, probes + i * PROBES * COUNT + row, COUNT)) return false;
  }
  rayl_curve_grid *const grid = rayl_curve_grid_create(&scratch, COUNT);
  const rayl_curve spectrum = rayl_curve_create(&scratch, COUNT / 2 - 1);
  for (int n = 0; n < COLUMNS * PROBES; n++) {
    double complex *const column = probes + n * COUNT;
    for (int row = 1; row < COUNT / 2; row++) column[COUNT - row] = column[row];
    cost->degree = fmax(cost->degree, bandwidth(grid, column, spectrum));
  }
  return true;
}

// The powers follow timed solves: more modes mean both more unknowns and more iterations.
rayl_blend_cost rayl_blend_estimate(const rayl_blend *blend) {
  rayl_blend_cost cost = {.work = INFINITY};
  if (estimate_around(blend, &cost) && estimate_across(blend, &cost))
    cost.work = pow(cost.modes, 1.5) * (cost.degree + LAYER_DEGREE) * cost.spread;
  return cost;
}

bool rayl_blend_folds(const rayl_blend *blend, double complex *place) {
  RAYL_SCRATCH(scratch);
  const int count = row_size(blend, 256, 16);
  const sampler rows = sampler_create(&scratch, blend, count);
  for (int row = FINE_ROWS - 1; row >= 0; row--) {
    sample_row(&rows, row, FINE_ROWS);
    // A Jacobian that changes by less than its own size from point to point has no zero between.
    double before = rayl_cross(rows.a[count - 1], rows.t[count - 1]);
    for (int i = 0; i < count; i++) {
      const double jacobian = rayl_cross(rows.a[i], rows.t[i]);
      *place = rows.z[i];
      if (!(fabs(jacobian - before) < fmin(jacobian, before))) return true;
      before = jacobian;
    }
  }
  return false;
}
