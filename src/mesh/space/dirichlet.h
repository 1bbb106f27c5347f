// SPDX-License-Identifier: GPL-3.0-or-later
// The walls' Dirichlet values as degrees of freedom.
#pragma once

#include "mesh/space/space.h"

__typeof__(rayl_space_constrain) rayl_mesh_constrain;
