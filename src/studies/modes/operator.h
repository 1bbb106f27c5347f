// SPDX-License-Identifier: GPL-3.0-or-later
// The operator T(omega) of a model, whose null vectors are its modes.
#pragma once

#include "discretisation/solver.h"
#include "equations/equations.h"

typedef struct {
  const rayl_problem *problem;
  const rayl_equations *equations; // NULL for an effective model, which has the pressure alone
  const rayl_space *space;
} rayl_mode_operator;

// How many scalar fields a mode of the problem has.
int rayl_mode_field_count(const rayl_problem *problem, int dimension);

rayl_mode_operator rayl_mode_operator_create(rayl_arena *arena, const rayl_problem *problem,
                                             const rayl_domain *domain);

// Fails for a boundary that makes no sense at that frequency.
rayl_status rayl_mode_operator_at(rayl_arena *arena, const rayl_mode_operator *op,
                                  double complex omega, rayl_form *form);

// Adds T(omega) u.
rayl_status rayl_mode_operator_apply(const rayl_mode_operator *op, double complex omega,
                                     const double complex *u, double complex *load);

// Readies a load for a plain product with a vector, without a conjugate. T is symmetric in that
// product, so the frequencies have twice the digits of the shapes.
void rayl_mode_operator_symmetrize(const rayl_mode_operator *op, double complex *load);
