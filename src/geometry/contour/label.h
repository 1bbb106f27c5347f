// SPDX-License-Identifier: GPL-3.0-or-later
// Points as messages name them.
#pragma once

#include <complex.h>

#include "base/arena.h"

// "(x, y)", with the digits that matter on a wall of this size.
const char *rayl_point_label(rayl_arena *arena, double complex z, double size);
