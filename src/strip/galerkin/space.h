// SPDX-License-Identifier: GPL-3.0-or-later
// The Galerkin space on a strip: continuous polynomials across, Fourier modes around. The degrees
// of freedom are in the order [variable][basis function][mode].
//
// A velocity's variables are its two fluxes through the coordinate lines. Beside them the pressure
// has one degree less, which leaves no spurious pressure modes. In the fluxes the divergence is
// free of the metric, so the stiff part of the equations is the same on every map and preconditions
// exactly.
#pragma once

#include "strip/galerkin/factors.h"

// What each thread needs of a space's `rows`: three for a stage, and a pass's input and output.
enum { RAYL_STAGE_ROWS = 3, RAYL_SCRATCH_ROWS = RAYL_STAGE_ROWS + 2 * RAYL_QUANTITIES };

typedef struct {
  rayl_space base;
  const rayl_strip_domain *domain;
  rayl_fourier fourier; // says whether the fields are real, and which modes are kept
  int variables, functions;
  unsigned dirichlet[RAYL_SIDES]; // the set of variables with given values on each side
  rayl_factors factors, wall_factors[RAYL_SIDES];

  // Room for the transforms. The lines hold the modes of each variable and its slope on each row.
  double complex *lines, *rows;
} rayl_strip_space;

static inline const rayl_strip_space *rayl_strip_space_of(const rayl_space *space) {
  return (const rayl_strip_space *)space;
}

// The first of a basis function's modes.
static inline int rayl_strip_dof(const rayl_strip_space *space, int variable, int function) {
  return (variable * space->functions + function) * space->fourier.width;
}

// The same for the function that is 1 on a side.
static inline int rayl_strip_side_dof(const rayl_strip_space *space, int variable, int side) {
  return rayl_strip_dof(space, variable, side * (space->functions - 1));
}

// Whether no equation determines a degree of freedom: Dirichlet values, what regularity at the
// centre forbids, and a multiplier's highest degree.
bool rayl_strip_is_fixed(const rayl_strip_space *space, int variable, int function, int mode);

// A scalar of the set `null_space` is held by its mode 0 on the outer wall.
bool rayl_strip_is_anchor(const rayl_strip_space *space, unsigned null_space, int variable,
                          int function);

// Zeroes both kinds, and the imaginary part of a real field's mean.
void rayl_strip_clear_fixed(const rayl_strip_space *space, unsigned null_space, double complex *u);

// The space's modes of one row of complex values. A real space takes their real parts.
void rayl_strip_analyze(const rayl_strip_space *space, const double complex *values,
                        double complex *modes);

__typeof__(rayl_space_create) rayl_strip_space_create;
__typeof__(rayl_space_constrain) rayl_strip_constrain;
__typeof__(rayl_space_project) rayl_strip_project;
__typeof__(rayl_space_add_constant) rayl_strip_add_constant;
__typeof__(rayl_space_total) rayl_strip_total;
