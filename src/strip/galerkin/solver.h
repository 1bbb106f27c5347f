// SPDX-License-Identifier: GPL-3.0-or-later
// Solves a form: mode by mode on a separable map, elsewhere by GMRES with a preconditioner and a
// deflation, and a dense solve behind them.
#pragma once

#include "linalg/deflation.h"
#include "linalg/dense.h"
#include "strip/galerkin/preconditioner.h"

typedef struct {
  rayl_solver base;
  rayl_preconditioner preconditioner;
  rayl_deflation deflation;
  rayl_dense direct; // made when GMRES first fails
  double gain; // the most by which a solution has exceeded the preconditioner's; 0 before the first
  double defect; // the most by which it has differed from that, relatively; the same
  int most_iterations;
} rayl_strip_solver;
