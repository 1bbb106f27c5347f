// SPDX-License-Identifier: GPL-3.0-or-later
// The scattering between a device's ports as a Touchstone file, sweep.sNp.
#pragma once

#include <complex.h>

#include "io/folder.h"

typedef struct {
  double frequency;                 // in hertz
  const double complex *matrix;     // as in rayl_scattering, of the ducts' own waves
  const double complex *impedances; // of those waves
} rayl_network_point;

typedef struct {
  int ports, count;
  rayl_network_point *points; // in any order; they get sorted
  double reference;           // pressure over volume flow
} rayl_network;

rayl_status rayl_touchstone_write(rayl_transaction *transaction, const rayl_network *network);
