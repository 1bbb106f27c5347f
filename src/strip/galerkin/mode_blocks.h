// SPDX-License-Identifier: GPL-3.0-or-later
// A form's matrix between two Fourier modes, in a real basis that makes it symmetric. With t from
// the map's axis, a variable of mode m >= 0 and parity p goes as cos(m t - q pi / 2), where q is p,
// or p + 1 for the flux around. So a mirror keeps the parities apart.
#pragma once

#include "discretisation/solver.h"
#include "linalg/front.h"
#include "strip/galerkin/space.h"
#include "strip/map/coupling.h"

typedef struct {
  int m, parity;
} rayl_real_mode;

// That q.
static inline int rayl_real_mode_turns(const rayl_strip_space *space, rayl_real_mode mode,
                                       int variable) {
  return mode.parity + (space->base.plan.unknowns->has_velocity && variable == RAYL_FLUX_AROUND);
}

// Whether no equation determines an unknown, or its function of t is zero.
bool rayl_real_mode_is_fixed(const rayl_form *form, rayl_real_mode mode, int variable,
                             int function);

typedef struct rayl_mode_blocks rayl_mode_blocks;

// With the modes of the coefficients that `kept` names. The equations of each variable are
// multiplied by its `balance`.
const rayl_mode_blocks *rayl_mode_blocks_create(rayl_arena *arena, const rayl_form *form,
                                                rayl_coupling kept, const double complex *balance);

// Adds the block of two modes from the entry (row, column) on, as far as it lies in the front.
// Its unknowns are in the order [variable][basis function]. A fixed one has 1 on the diagonal.
void rayl_mode_blocks_add(const rayl_mode_blocks *blocks, rayl_real_mode test, rayl_real_mode trial,
                          int row, int column, rayl_front front, double *matrix);
