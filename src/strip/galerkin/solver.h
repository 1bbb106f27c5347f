// SPDX-License-Identifier: GPL-3.0-or-later
// Solves a form: mode by mode on a separable map, elsewhere by GMRES with the modal solve as its
// preconditioner and a direct solve behind it.
#pragma once

#include "linalg/dense.h"
#include "strip/galerkin/modal.h"

typedef struct {
  rayl_solver base;
  rayl_arena *arena;
  rayl_modal modal;
  rayl_dense direct; // made when GMRES first fails
  int most_iterations;
} rayl_strip_solver;
