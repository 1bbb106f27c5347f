// SPDX-License-Identifier: GPL-3.0-or-later
#include "strip/map/coupling.h"

#include "base/numbers.h"
#include "spectral/fourier.h"

enum { ROWS = 4, COLUMNS = 128, MODES = COLUMNS / 2, LONGEST_REACH = 12 };
static const double LEFT_OUT = 0.02; // of all the coupling, at most

// g_aa / J, g_tt / J, J, and g_at / J, which alone changes its sign in a mirror.
enum { ACROSS, AROUND, AREA, SHEAR, COEFFICIENTS };

// The modes of each coefficient on each row, over its mean.
typedef double complex spectra[ROWS * COEFFICIENTS][MODES];

void rayl_widen_spread(int count, int step, const double *across, const double *around,
                       double range[2]) {
  double mean_across = 0, mean_around = 0;
  for (int i = 0; i < count * step; i += step)
    mean_across += across[i] / count, mean_around += around[i] / count;
  const double determinant = 1 / (mean_across * mean_around);
  for (int i = 0; i < count * step; i += step) {
    const double half = (across[i] / mean_across + around[i] / mean_around) / 2;
    const double greater = half + sqrt(fmax(0, half * half - determinant));
    range[0] = fmin(range[0], determinant / greater), range[1] = fmax(range[1], greater);
  }
}

static void analyse_row(const rayl_map *map, double across, double complex (*modes)[MODES],
                        double range[2]) {
  RAYL_SCRATCH(scratch);
  const rayl_fourier fourier = rayl_fourier_create(COLUMNS, MODES - 1, true);
  rayl_map_jet *const z = RAYL_NEW(&scratch, rayl_map_jet, COLUMNS);
  double *const values = RAYL_NEW(&scratch, double, (COEFFICIENTS * COLUMNS));
  double complex *const work = RAYL_NEW(&scratch, double complex, COLUMNS);
  map->row(map, across, 0, COLUMNS, z);
  for (int j = 0; j < COLUMNS; j++) {
    const double area = values[AREA * COLUMNS + j] = rayl_cross(z[j].a, z[j].t);
    values[ACROSS * COLUMNS + j] = rayl_abs2(z[j].a) / area;
    values[AROUND * COLUMNS + j] = rayl_abs2(z[j].t) / area;
    values[SHEAR * COLUMNS + j] = rayl_dot(z[j].a, z[j].t) / area;
  }
  double mean[COEFFICIENTS];
  for (int c = 0; c < COEFFICIENTS; c++) {
    rayl_fourier_analyze(&fourier, values + c * COLUMNS, modes[c], work);
    mean[c] = c == SHEAR ? sqrt(mean[ACROSS] * mean[AROUND]) : creal(modes[c][0]);
    for (int d = 0; d < MODES; d++) modes[c][d] /= mean[c];
  }
  rayl_widen_spread(COLUMNS, 1, values + ACROSS * COLUMNS, values + AROUND * COLUMNS, range);
}

// The sum over the modes of the largest part that a mirror at t = axis would change.
static double asymmetry(spectra of, double axis) {
  double sum = 0;
  for (int d = 0; d < MODES; d++) {
    const double complex turn = rayl_phase(d * axis);
    double largest = 0;
    for (int i = 0; i < ROWS * COEFFICIENTS; i++) {
      const double complex mode = turn * of[i][d];
      largest = fmax(largest, fabs(i % COEFFICIENTS == SHEAR ? creal(mode) : cimag(mode)));
    }
    sum += largest;
  }
  return sum;
}

// An axis makes the strongest mode real. Returns the asymmetry about the best of those that do.
static double find_axis(spectra of, double *axis) {
  double complex strongest = 0;
  int order = 0;
  for (int i = 0; i < ROWS * COEFFICIENTS; i++)
    for (int d = 1; d < MODES && i % COEFFICIENTS != SHEAR; d++)
      if (rayl_abs2(of[i][d]) > rayl_abs2(strongest)) strongest = of[i][d], order = d;
  double least = INFINITY;
  for (int n = 0; n < order; n++) {
    const double candidate = (n * RAYL_PI - carg(strongest)) / order;
    const double left = asymmetry(of, candidate);
    if (left < least) least = left, *axis = candidate;
  }
  return least;
}

rayl_coupling rayl_coupling_of(const rayl_map *map) {
  if (map->separable) return (rayl_coupling){.spread = 1};
  spectra of;
  double range[] = {INFINITY, 0}, strength[MODES] = {0}, total = 0;
  for (int row = 0; row < ROWS; row++)
    analyse_row(map, fmax(1e-3, row / (ROWS - 1.0)), of + row * COEFFICIENTS, range);
  for (int d = 1; d < MODES; d++) {
    for (int i = 0; i < ROWS * COEFFICIENTS; i++)
      strength[d] = fmax(strength[d], rayl_abs2(of[i][d]));
    total += strength[d] = sqrt(strength[d]);
  }

  rayl_coupling found = {.spread = range[1] / range[0]};
  const double unsymmetric = find_axis(of, &found.axis);
  found.mirrored = unsymmetric <= LEFT_OUT / 4 * total;
  for (int reach = 1; reach <= LONGEST_REACH; reach++)
    for (int stride = 1; stride * (reach + 1) < MODES; stride++) {
      found.left_out = total + (found.mirrored ? unsymmetric : 0);
      for (int n = 1; n <= reach; n++) found.left_out -= strength[n * stride];
      if (found.left_out > LEFT_OUT * total) continue;
      found.stride = stride, found.reach = reach;
      return found;
    }
  return found;
}
