// SPDX-License-Identifier: GPL-3.0-or-later
// The rows of a grid, and one more of no weight on each side, as the points of a result.
#pragma once

#include "discretisation/output.h"
#include "strip/domain.h"

typedef struct {
  rayl_output_grid base;
  const rayl_grid *inside;
  const double *across; // of each block
  const double *x, *y;
  const double complex *z_a; // the derivative of the map across
} rayl_strip_output_grid;

// These are in cursor.c.
__typeof__(rayl_cursor_create) rayl_strip_cursor_create;
__typeof__(rayl_cursor_move_to_block) rayl_strip_cursor_move_to_block;
__typeof__(rayl_cursor_move_to) rayl_strip_cursor_move_to;
__typeof__(rayl_cursor_evaluate) rayl_strip_cursor_evaluate;
__typeof__(rayl_cursor_feet) rayl_strip_cursor_feet;
