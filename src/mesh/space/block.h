// SPDX-License-Identifier: GPL-3.0-or-later
// The passes of discretisation/space.h. A block is an element at all its angles, and `work` holds
// each element's own copy of its nodes.
#pragma once

#include "mesh/space/space.h"

int rayl_mesh_work_size(const rayl_mesh_space *space);

__typeof__(rayl_space_pass) rayl_mesh_pass;
__typeof__(rayl_space_gather) rayl_mesh_gather;
__typeof__(rayl_space_evaluate_block) rayl_mesh_evaluate_block;
__typeof__(rayl_space_integrate_block) rayl_mesh_integrate_block;
__typeof__(rayl_space_scatter) rayl_mesh_scatter;
__typeof__(rayl_space_project) rayl_mesh_project;
__typeof__(rayl_form_apply) rayl_mesh_apply_volume;
