// SPDX-License-Identifier: GPL-3.0-or-later
// Static condensation: an element's interior is eliminated, which leaves its border's matrix
// S = A_bb - A_bi A_ii^-1 A_ib. Matrices and vectors have the form's lanes, and its order of rows.
#pragma once

#include "mesh/solver/matrix.h"

typedef struct rayl_condensed rayl_condensed;

// Of all elements. The Schur complements live in `brief`.
const rayl_condensed *rayl_condense(rayl_arena *arena, rayl_arena *brief,
                                    const rayl_order_form *form);

// The elements with twins next to each other, so that their factors stay in the cache.
const int *rayl_condensed_sequence(const rayl_condensed *condensed);

// Writes all of S.
void rayl_condensed_border(const rayl_condensed *condensed, int element, double *border);

// Half solves for the interior's part of `vector`, and sets the border's part to the load that this
// leaves there.
void rayl_condensed_reduce(const rayl_condensed *condensed, int element, double *vector);

// Completes the interior's part, once the border's holds the solution.
void rayl_condensed_recover(const rayl_condensed *condensed, int element, double *vector);

// Multiplies the velocity at one node of a border's matrix by `axes`, in the rows and the columns.
void rayl_border_turn(const rayl_order_form *form, int node, double axes[][3], double *border);
