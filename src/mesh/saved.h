// SPDX-License-Identifier: GPL-3.0-or-later
// A resolution as the arrays that results and checkpoints store.
#pragma once

#include "mesh/resolution.h"

__typeof__(rayl_resolution_save) rayl_mesh_save;
__typeof__(rayl_resolution_restore) rayl_mesh_restore;
