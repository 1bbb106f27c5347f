// SPDX-License-Identifier: GPL-3.0-or-later
// How a field's mean square is shared among the elements, the degrees and the azimuthal orders.
#pragma once

#include "mesh/expansion.h"

// The discs around jumps are left out. The parts add up to 1, once for xi and once for eta.
typedef struct {
  rayl_spectrum base;
  const double *by_degree; // [element][xi or eta][degree]
  const double *by_order;  // [|m|]
} rayl_mesh_spectrum;

static inline const rayl_mesh_spectrum *rayl_mesh_spectrum_of(const rayl_spectrum *spectrum) {
  return (const rayl_mesh_spectrum *)spectrum;
}

__typeof__(rayl_spectrum_create) rayl_mesh_spectrum_create;
__typeof__(rayl_spectrum_decay) rayl_mesh_spectrum_decay;

// The part in the degrees from `first` on, along one direction of an element.
double rayl_mesh_spectrum_tail(const rayl_mesh_spectrum *spectrum, int element, int direction,
                               int first);
