// SPDX-License-Identifier: GPL-3.0-or-later
// SI prefixes, so that a report says 380 µm and 12 kPa.
#pragma once

#include "base/arena.h"

// The power of ten of the prefix that suits a quantity of this size, and the units with it. NULL
// for units that take no prefix, or if there is none for the size.
const char *rayl_units_prefixed(rayl_arena *arena, const char *units, double size, int *exponent);

// A value with its units, to that many digits.
const char *rayl_units_format(rayl_arena *arena, double value, int digits, const char *units);
