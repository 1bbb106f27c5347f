// SPDX-License-Identifier: GPL-3.0-or-later
// A space's quantities on a wall, and loads from there.
#pragma once

#include "strip/galerkin/space.h"

__typeof__(rayl_space_evaluate_wall) rayl_strip_evaluate_wall;
__typeof__(rayl_space_load_wall) rayl_strip_load_wall;
