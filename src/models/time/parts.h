// SPDX-License-Identifier: GPL-3.0-or-later
// A periodic flow as real vectors, one after the other: its mean, then the factors of
// cos(k omega t) and of sin(k omega t) for k = 1, 2, ... Harmonic k is the first plus i times the
// second.
#pragma once

#include "models/common/flow.h"

static inline int rayl_parts_count(int highest) { return 2 * highest + 1; }
static inline int rayl_parts_first(int k) { return k == 0 ? 0 : 2 * k - 1; }

// The root mean squares of harmonic k of a flow, less that of `other` unless it is NULL.
// `work` has room for two vectors.
rayl_flow_sizes rayl_parts_measure(const rayl_space *space, int k, const double complex *parts,
                                   const double complex *other, double complex *work);
