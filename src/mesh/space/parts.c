// SPDX-License-Identifier: GPL-3.0-or-later
#include "mesh/space/parts.h"

static void add(rayl_parts *parts, int quantity, int component, int derivative, double factor) {
  parts->list[parts->count++] =
      (rayl_part){(rayl_quantity)quantity, component, (rayl_derivative)derivative, factor};
}

static rayl_derivative along(int axis) { return axis == 2 ? RAYL_D3 : RAYL_D1 + (unsigned)axis; }

// The derivative of v along axis j, in its component i. The frame turns around the axis.
static void add_gradient(rayl_parts *parts, int quantity, int i, int j, double factor) {
  add(parts, quantity, i, (int)along(j), factor);
  if (j == 2 && i != 1) add(parts, quantity, 2 - i, RAYL_OVER_R, i == 2 ? factor : -factor);
}

static void add_velocity(rayl_parts *parts, int dimension) {
  for (int i = 0; i < dimension; i++) {
    add(parts, RAYL_V1 + i, i, RAYL_VALUE, 1);
    add_gradient(parts, RAYL_DIV, i, i, 1);
    add_gradient(parts, RAYL_STRAIN11 + i, i, i, 1);
    for (int j = 0; j < dimension; j++) {
      if (j == i) continue;
      add_gradient(parts, RAYL_STRAIN12 + i + j - 1, i, j, 0.5);
      add_gradient(parts, RAYL_CURL1 + 3 - i - j, i, j, i == (j + 1) % 3 ? 1 : -1);
    }
  }
}

rayl_parts rayl_parts_of(const rayl_unknowns *unknowns, int dimension) {
  rayl_parts parts = {0};
  if (unknowns->has_velocity) add_velocity(&parts, dimension);
  for (int s = 0; s < unknowns->scalar_count; s++) {
    const int component = (unknowns->has_velocity ? dimension : 0) + s;
    add(&parts, RAYL_SCALAR(s), component, RAYL_VALUE, 1);
    for (int j = 0; j < dimension; j++)
      add(&parts, RAYL_SCALAR(s) + 1 + j, component, (int)along(j), 1);
  }
  return parts;
}

void rayl_quantities_clear_noise(const rayl_azimuth *azimuth, double complex *const *orders) {
  rayl_azimuth_clear_noise(azimuth, 3, orders + RAYL_V1);
  rayl_azimuth_clear_noise(azimuth, RAYL_P - RAYL_DIV, orders + RAYL_DIV);
  for (int s = 0; s < RAYL_MAX_SCALARS; s++) {
    rayl_azimuth_clear_noise(azimuth, 1, orders + RAYL_SCALAR(s));
    rayl_azimuth_clear_noise(azimuth, 3, orders + RAYL_SCALAR(s) + 1);
  }
}
