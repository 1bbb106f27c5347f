// SPDX-License-Identifier: GPL-3.0-or-later
// Functions on a wall as Legendre series along each edge, times Fourier series around the axis.
#pragma once

#include "mesh/wall/wall.h"

__typeof__(rayl_wall_expand) rayl_mesh_wall_expand;
__typeof__(rayl_wall_evaluate) rayl_mesh_wall_evaluate;
