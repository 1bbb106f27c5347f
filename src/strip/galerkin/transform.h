// SPDX-License-Identifier: GPL-3.0-or-later
// From a vector of a space to its quantities on the grid, and from data on the grid to a load:
// the integral of the data against a quantity of each test function, over 2 pi.
#pragma once

#include "discretisation/solver.h"
#include "strip/galerkin/space.h"

__typeof__(rayl_space_pass) rayl_strip_pass;
__typeof__(rayl_space_gather) rayl_strip_gather;
__typeof__(rayl_space_evaluate_block) rayl_strip_evaluate_row;
__typeof__(rayl_space_integrate_block) rayl_strip_integrate_row;
__typeof__(rayl_space_scatter) rayl_strip_scatter;
__typeof__(rayl_form_apply) rayl_strip_apply_volume;

// Sets or adds factor from, or its derivative around; with `sign` -1, that derivative's adjoint.
RAYL_INLINE void rayl_put_modes(const rayl_fourier *fourier, int jet, double sign, double factor,
                                const double complex *restrict from, bool add,
                                double complex *restrict to) {
  if (jet % RAYL_ORDERS != RAYL_D_AROUND) {
    for (int i = 0; i < fourier->width; i++) to[i] = (add ? to[i] : 0) + factor * from[i];
    return;
  }
  for (int i = 0; i < fourier->width; i++)
    to[i] = (add ? to[i] : 0) +
            sign * factor * (fourier->lowest + i) * rayl_complex(-cimag(from[i]), creal(from[i]));
}
