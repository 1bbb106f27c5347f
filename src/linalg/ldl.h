// SPDX-License-Identifier: GPL-3.0-or-later
// The partial factorisation A = L D L^T of a dense symmetric matrix, real or complex, without
// pivoting. That is stable for damped waves and for saddle points whose multipliers come last.
// An entry is `lanes` doubles, and only the lower triangle counts.
#pragma once

#include <math.h>
#include <stdbool.h>
#include <stddef.h>

// A matrix of `size` rows whose first `pivots` unknowns are to be eliminated.
typedef struct {
  int lanes, size, pivots;
} rayl_front;

// In doubles: the square matrix with the room that elimination needs behind it, the factor, and the
// lower triangle of the Schur complement.
size_t rayl_front_work_size(rayl_front front);
size_t rayl_front_factor_size(rayl_front front);
size_t rayl_front_schur_size(rayl_front front);

void rayl_front_clear(rayl_front front, double *matrix);

// Overwrites the column-major `matrix`, and writes the other two packed by columns. The factor has
// the inverses of the pivots on its diagonal.
void rayl_front_eliminate(rayl_front front, double *matrix, double *factor, double *schur);

// Adds a Schur complement to a matrix, in which its rows are the rising `rows`.
void rayl_front_add(rayl_front front, double *matrix, int count, const int *rows,
                    const double *schur);

// One half of a solve, on the entries `rows` of a vector. Between the forward half and the other,
// the Schur complement's system is solved. `work` has room for the front's rows.
void rayl_front_substitute(rayl_front front, const double *factor, bool forward, const int *rows,
                           double *vector, double *work);

// Within a factor sqrt(2) of the modulus.
static inline double rayl_entry_size(int lanes, const double *entries, long index) {
  return lanes == 1 ? fabs(entries[index])
                    : fabs(entries[2 * index]) + fabs(entries[2 * index + 1]);
}
