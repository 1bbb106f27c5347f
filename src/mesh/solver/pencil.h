// SPDX-License-Identifier: GPL-3.0-or-later
// Static condensation of a Helmholtz form, a K + b M, for many values of a and b. The modes of each
// element's interior diagonalise both matrices at once. Finding them costs about five eliminations,
// and after that an element's Schur complement costs a tenth of one.
#pragma once

#include "mesh/solver/matrix.h"

typedef struct rayl_pencil rayl_pencil;

// Those of the elements that come first among their twins. NULL unless the form is of that kind and
// its domain is kept. It lives as long as the kept domain.
const rayl_pencil *rayl_pencil_of(const rayl_order_form *form);

// Writes the lower triangle of a front of two lanes, from its row `first` on.
void rayl_pencil_schur(const rayl_pencil *pencil, const rayl_order_form *form, int element,
                       int first, double *front);

// As rayl_front_substitute.
void rayl_pencil_substitute(const rayl_pencil *pencil, const rayl_order_form *form, int element,
                            bool forward, const int *rows, double *vector);
