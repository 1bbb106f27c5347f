// SPDX-License-Identifier: GPL-3.0-or-later
// A cursor is an element of an output grid, or one point.
#pragma once

#include "mesh/output/grid.h"

__typeof__(rayl_cursor_create) rayl_mesh_cursor_create;
__typeof__(rayl_cursor_move_to_block) rayl_mesh_cursor_move_to_block;
__typeof__(rayl_cursor_move_to) rayl_mesh_cursor_move_to;
__typeof__(rayl_cursor_evaluate) rayl_mesh_cursor_evaluate;
__typeof__(rayl_cursor_feet) rayl_mesh_cursor_feet;
