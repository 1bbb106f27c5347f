// SPDX-License-Identifier: GPL-3.0-or-later
// The map of an annulus, a disk or a channel.
#pragma once

#include "strip/map/map.h"

const rayl_map *rayl_separable_map(rayl_arena *arena, const rayl_problem *problem);
