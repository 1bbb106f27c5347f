// SPDX-License-Identifier: GPL-3.0-or-later
// The modes of a cavity without losses.
#pragma once

#include "mesh/space/space.h"

__typeof__(rayl_lossless_find) rayl_mesh_lossless_find;
__typeof__(rayl_lossless_shape) rayl_mesh_lossless_shape;
