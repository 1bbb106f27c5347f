// SPDX-License-Identifier: GPL-3.0-or-later
// An entry of a matrix that is real or complex: `lanes` is the number of doubles in it.
#pragma once

#include "base/numbers.h"

static inline double complex rayl_entry_get(int lanes, const double *entry) {
  return rayl_complex(entry[0], lanes == 2 ? entry[1] : 0);
}

static inline void rayl_entry_put(int lanes, double complex value, double *entry) {
  entry[0] = creal(value);
  if (lanes == 2) entry[1] = cimag(value);
}

// Within a factor sqrt(2) of the modulus.
static inline double rayl_entry_size(int lanes, const double *entries, long index) {
  return rayl_size(rayl_entry_get(lanes, entries + lanes * index));
}
