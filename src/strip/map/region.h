// SPDX-License-Identifier: GPL-3.0-or-later
// The map of a region: one smooth outer wall and at most one hole.
#pragma once

#include "strip/map/map.h"

rayl_status rayl_region_create(rayl_arena *arena, const rayl_problem *problem,
                               rayl_warnings *warnings, const rayl_map **map);
