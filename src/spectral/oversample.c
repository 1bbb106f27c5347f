// SPDX-License-Identifier: GPL-3.0-or-later
// The series are tabulated on a finer grid, and a polynomial through the nearest entries gives a
// value. For a mode that advances by h between entries it is off by (h / 2)^NODES / 6. That is
// rounding up to two thirds of the highest mode, where a resolution ends, and 3e-11 at the highest.
#include "spectral/oversample.h"

#include "base/numbers.h"
#include "spectral/rows.h"

enum { FINER = 4, NODES = 24 };

// The table is [angle][function], and repeats its first NODES angles at the end.
double complex *rayl_oversample(rayl_arena *arena, const rayl_fourier *fourier, int functions,
                                const double complex *const *values) {
  RAYL_SCRATCH(scratch);
  const int count = fourier->count, width = fourier->width, angles = FINER * count;
  double complex *const table = RAYL_UNSET(arena, double complex, ((angles + NODES) * functions));
  double complex *const step = RAYL_NEW(&scratch, double complex, width);
  double complex *const modes = RAYL_NEW(&scratch, double complex, width);
  double complex *const shifted = RAYL_NEW(&scratch, double complex, count);
  double complex *const work = RAYL_NEW(&scratch, double complex, count);
  for (int i = 0; i < width; i++)
    step[i] = rayl_phase(2 * RAYL_PI * (fourier->lowest + i) / angles);
  for (int f = 0; f < functions; f++) {
    rayl_fourier_analyze(fourier, values[f], modes, work);
    for (int shift = 0; shift < FINER; shift++) {
      rayl_fourier_synthesize(fourier, modes, shifted, work);
      for (int j = 0; j < count; j++) table[(FINER * j + shift) * functions + f] = shifted[j];
      for (int i = 0; i < width; i++) modes[i] *= step[i];
    }
  }
  for (int i = 0; i < NODES * functions; i++) table[angles * functions + i] = table[i];
  return table;
}

// Lagrange's weights for the nodes 0..NODES-1, in barycentric form.
static void find_weights(double x, double weights[NODES]) {
  double sum = 0, binomial = 1;
  for (int n = 0; n < NODES; n++) {
    sum += weights[n] = binomial / (x == n ? 1e-150 : x - n); // on a node: its entry alone
    binomial *= (n + 1.0 - NODES) / (n + 1);
  }
  for (int n = 0; n < NODES; n++) weights[n] *= 1 / sum;
}

void rayl_oversampled_at(const rayl_fourier *fourier, int functions, const double complex *table,
                         double angle, double complex *values) {
  const int angles = FINER * fourier->count;
  const double place = angle / (2 * RAYL_PI) * angles, first = floor(place) + 1 - NODES / 2.0;
  const int row = ((int)first % angles + angles) % angles;
  double weights[NODES];
  find_weights(place - first, weights);
  rayl_rows_combine(NODES, functions, functions, weights, table + row * functions, values);
}
