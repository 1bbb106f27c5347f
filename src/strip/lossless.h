// SPDX-License-Identifier: GPL-3.0-or-later
// Every mode of the cavity without losses up to a frequency, to a few digits.
#pragma once

#include "discretisation/solver.h"

__typeof__(rayl_lossless_find) rayl_strip_lossless_find;
__typeof__(rayl_lossless_shape) rayl_strip_lossless_shape;
