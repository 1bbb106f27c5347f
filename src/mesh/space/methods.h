// SPDX-License-Identifier: GPL-3.0-or-later
// How a space on a mesh is made, and its table of methods.
#pragma once

#include "mesh/space/space.h"

extern const rayl_space_methods rayl_mesh_space_methods;
