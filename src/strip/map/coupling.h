// SPDX-License-Identifier: GPL-3.0-or-later
// How a map couples the Fourier modes of a field: mode d of its metric takes mode m to m + d.
#pragma once

#include "strip/map/map.h"

typedef struct {
  int stride, reach; // the strong d are stride * (-reach..reach); reach is 0 if they are too many
  bool mirrored;     // the metric is symmetric about the line t = axis
  double axis;
  double left_out; // the size of the weak and the unsymmetric modes, beside the mean
  double spread;   // the condition number of the metric relative to its mean around
} rayl_coupling;

rayl_coupling rayl_coupling_of(const rayl_map *map);

// Widens `range` to hold the eigenvalues of g / J along a row, relative to the mean of its
// diagonal. That diagonal is `across` and `around`, with `step` doubles from one point to the next.
void rayl_widen_spread(int count, int step, const double *across, const double *around,
                       double range[2]);
