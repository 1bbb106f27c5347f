// SPDX-License-Identifier: GPL-3.0-or-later
// Each quantity of the equations as a sum of derivatives of the components of the unknowns. One
// table serves evaluation, integration and the element matrices.
//
// The frame is (x, y, z) in the plane, and (r, z, -theta) in a body of revolution.
#pragma once

#include "equations/quantity.h"
#include "mesh/basis/azimuth.h"

enum { RAYL_MAX_COMPONENTS = 3 + RAYL_MAX_SCALARS, RAYL_MAX_PARTS = 48 };

typedef enum {
  RAYL_VALUE,
  RAYL_D1,
  RAYL_D2,
  RAYL_OVER_R,
  RAYL_D3, // -im/r in azimuthal order m
} rayl_derivative;

typedef struct {
  rayl_quantity quantity;
  int component; // those of the velocity, then the scalars
  rayl_derivative derivative;
  double factor;
} rayl_part;

typedef struct {
  int count;
  rayl_part list[RAYL_MAX_PARTS];
} rayl_parts;

rayl_parts rayl_parts_of(const rayl_unknowns *unknowns, int dimension);

// rayl_azimuth_clear_noise on orders[quantity], among the quantities of each unit.
void rayl_quantities_clear_noise(const rayl_azimuth *azimuth, double complex *const *orders);
