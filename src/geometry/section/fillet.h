// SPDX-License-Identifier: GPL-3.0-or-later
// The arc of a given radius that rounds the corner between two sides.
#pragma once

#include "geometry/section/side.h"

typedef struct {
  rayl_side arc;          // of no length where the sides meet without a corner
  double leaves, arrives; // the parameters at which it touches the two sides
} rayl_fillet;

// False if no such arc touches both sides.
bool rayl_fillet_create(const rayl_side *before, const rayl_side *after, double radius,
                        rayl_fillet *fillet);
