// SPDX-License-Identifier: GPL-3.0-or-later
#include "strip/map/wall_modes.h"

#include "base/numbers.h"
#include "spectral/fourier.h"

enum { DIRECTIONS = 4, TANGENT = -1 };

// Of a wave in one of the directions, or of the tangent.
static int modes_along(const rayl_map *map, int side, int direction, double wavenumber,
                       double tolerance, int most) {
  RAYL_SCRATCH(scratch);
  int count = 128; // few lengths need few plans
  while (count <= 2 * most) count *= 2;
  const rayl_fourier fourier = rayl_fourier_create(count, most, false);
  rayl_map_jet *const z = RAYL_NEW(&scratch, rayl_map_jet, count);
  double complex *const values = RAYL_NEW(&scratch, double complex, 3 * count);
  double complex *const modes = values + count;
  map->row(map, side, 0, count, z);
  const double complex k = wavenumber * rayl_phase(carg(z->t) + RAYL_PI * direction / DIRECTIONS);
  for (int j = 0; j < count; j++)
    values[j] = direction == TANGENT ? z[j].t / cabs(z[j].t) : rayl_phase(rayl_dot(k, z[j].z));
  rayl_fourier_analyze(&fourier, values, modes, values + 2 * count);
  double tail = 0;
  for (int m = most; m > 0; m--) {
    tail += rayl_abs2(modes[most + m]) + rayl_abs2(modes[most - m]);
    if (tail > rayl_square(fmax(tolerance, 1e-13))) return m;
  }
  return 0;
}

int rayl_map_wave_modes(const rayl_map *map, double wavenumber, double tolerance, int most) {
  int modes = 0;
  for (int side = map->collapsed; side < RAYL_SIDES; side++)
    for (int direction = 0; direction < DIRECTIONS; direction++)
      modes = rayl_max(modes, modes_along(map, side, direction, wavenumber, tolerance, most));
  return modes;
}

int rayl_map_tangent_modes(const rayl_map *map, double tolerance, int most) {
  int modes = 0;
  for (int side = map->collapsed; side < RAYL_SIDES; side++)
    modes = rayl_max(modes, modes_along(map, side, TANGENT, 0, tolerance, most));
  return modes;
}
