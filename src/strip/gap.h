// SPDX-License-Identifier: GPL-3.0-or-later
// The narrowest gap between the walls of a map.
#pragma once

#include "discretisation/geometry.h"

__typeof__(rayl_geometry_gap) rayl_strip_gap;
