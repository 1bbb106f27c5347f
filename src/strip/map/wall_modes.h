// SPDX-License-Identifier: GPL-3.0-or-later
// The Fourier modes that a region's map gives to simple fields along its walls.
#pragma once

#include "strip/map/map.h"

// Those of plane waves in any direction, to the tolerance. They are looked for up to `most`.
int rayl_map_wave_modes(const rayl_map *map, double wavenumber, double tolerance, int most);

// Those of the walls' direction, which the velocity in a layer follows.
int rayl_map_tangent_modes(const rayl_map *map, double tolerance, int most);
