// SPDX-License-Identifier: GPL-3.0-or-later
// Band factors, held against the product with the matrix.
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "base/numbers.h"
#include "linalg/band.h"

// The rows differ in scale, and a small diagonal calls for pivots.
static double complex entry(int i, int j, int bandwidth, bool real) {
  const double scale = pow(1e3, i % 5) * (i == j && bandwidth > 0 && i % 3 == 1 ? 1e-9 : 1);
  return scale * rayl_complex(sin(1 + i * i + 7.3 * j * (i + 2)), real ? 0 : cos(3.1 * i * j + i));
}

// The largest residual of a row, over the sizes of its terms.
static double backward_error(int size, int bandwidth, bool real) {
  RAYL_SCRATCH(arena);
  const int room = rayl_band_storage_size(size, bandwidth);
  const rayl_band band = {size, bandwidth, RAYL_NEW(&arena, double complex, room)};
  for (int i = 0; i < room; i++) band.storage[i] = 1e6; // left by an earlier matrix
  for (int j = 0; j < size; j++)
    for (int i = rayl_max(0, j - bandwidth); i < rayl_min(size, j + bandwidth + 1); i++)
      rayl_band_column(&band, j)[i] = entry(i, j, bandwidth, real);
  const rayl_band_lu lu = rayl_band_factor(&arena, &band);
  assert_true(lu.real == real);

  rayl_pair *const x = RAYL_NEW(&arena, rayl_pair, size);
  for (int i = 0; i < size; i++) x[i] = (rayl_pair){1, i, cos(i), -2};
  rayl_band_solve(&lu, x);
  double worst = 0;
  for (int side = 0; side < 4; side += 2) {
    double largest = 0;
    for (int i = 0; i < size; i++) largest = fmax(largest, hypot(x[i][side], x[i][side + 1]));
    for (int i = 0; i < size; i++) {
      double complex residual = side ? rayl_complex(cos(i), -2) : rayl_complex(1, i);
      double terms = 0;
      for (int j = rayl_max(0, i - bandwidth); j < rayl_min(size, i + bandwidth + 1); j++) {
        residual -= entry(i, j, bandwidth, real) * rayl_complex(x[j][side], x[j][side + 1]);
        terms += cabs(entry(i, j, bandwidth, real)) * largest;
      }
      assert_true(isfinite(cabs(residual)));
      worst = fmax(worst, cabs(residual) / terms);
    }
  }
  return worst;
}

static void bands_of_every_width_are_solved(void **state) {
  (void)state;
  static const int bandwidths[] = {0, 1, 2, 3, 4, 5, 17, 63, 64, 65, 90};
  for (int b = 0; b < RAYL_LENGTH(bandwidths); b++)
    for (int real = 0; real < 2; real++) {
      assert_true(backward_error(bandwidths[b] + 1, bandwidths[b], real) < 1e-14);
      assert_true(backward_error(3 * bandwidths[b] + 7, bandwidths[b], real) < 1e-14);
    }
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(bands_of_every_width_are_solved)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
