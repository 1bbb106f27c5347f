// SPDX-License-Identifier: GPL-3.0-or-later
// A direct solver. Each azimuthal order is its own system, factored when a load first holds it.
#pragma once

#include "mesh/space/space.h"

extern const rayl_solver_methods rayl_mesh_solver_methods;
