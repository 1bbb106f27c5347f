// SPDX-License-Identifier: GPL-3.0-or-later
// The partial factorisation A = L D L^T of a front, without pivoting. That is stable for damped
// waves and for saddle points whose multipliers come last.
#pragma once

#include <stdbool.h>

#include "linalg/front.h"

// In doubles, and a whole number of lines.
size_t rayl_front_factor_size(rayl_front front);

// Leaves the Schur complement in `matrix`. The factor starts with the inverses of the pivots.
void rayl_front_eliminate(rayl_front front, double *matrix, double *factor);

// One half of a solve, on the entries `rows` of a vector. Between the forward half and the other,
// the Schur complement's system is solved.
void rayl_front_substitute(rayl_front front, const double *factor, bool forward, const int *rows,
                           double *vector);
