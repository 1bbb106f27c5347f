// SPDX-License-Identifier: GPL-3.0-or-later
// A field's error is the root mean square of its two highest degrees, carried one degree further at
// the rate at which they fall, over the field's own.
#pragma once

#include "mesh/adapt/spectrum.h"

// Along one direction of an element, for the field that is worst there.
typedef struct {
  double square; // its part of the square of the relative error
  double rate;   // by which each further degree should multiply the error
} rayl_local_error;

typedef struct {
  rayl_indicator base;
  double section, around;  // the error of the elements, and that of the azimuthal orders
  rayl_local_error *local; // [element][xi or eta]
} rayl_mesh_indicator;

__typeof__(rayl_indicator_create) rayl_mesh_indicator_create;
__typeof__(rayl_indicator_add) rayl_mesh_indicator_add;
__typeof__(rayl_indicator_reducible) rayl_mesh_indicator_reducible;
