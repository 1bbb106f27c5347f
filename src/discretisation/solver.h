// SPDX-License-Identifier: GPL-3.0-or-later
// A linear equation in weak form, and its solution. The form is all that a model says of its
// operator: the action, the matrices and their factors follow from it.
#pragma once

#include "discretisation/nonlocal.h"
#include "linalg/dense.h"

typedef struct {
  int count;
  const rayl_wall_term *terms;
} rayl_wall_form;

// The arrays must outlive the form and any solver of it.
typedef struct {
  const rayl_space *space;
  int count;
  const rayl_term *terms;      // their factors are real in a real space, and may be zero
  const rayl_wall_form *walls; // one for each wall of the domain; or NULL
  unsigned null_space;         // bit s: scalar s is determined only up to a constant
  int rank;
  const rayl_nonlocal_term *nonlocal;
} rayl_form;

// Appends terms to those of one wall, and leaves the arrays that the form had as they are.
void rayl_form_add_wall_terms(rayl_arena *arena, rayl_form *form, const rayl_wall *wall, int count,
                              const rayl_wall_term *terms);

// Adds the form of u against every test function to `load`.
void rayl_form_apply(const rayl_form *form, const double complex *u, double complex *load);

// Finds the factors for the equations of each scalar that make the volume terms symmetric, beside
// those of the velocity as they are. False if there are none; by reciprocity, equations that are
// linearised about rest have them.
bool rayl_form_balance(const rayl_form *form, double complex *balance);

typedef struct rayl_solver {
  rayl_form form;
  rayl_arena *arena;
  rayl_dense capacitance; // of the nonlocal terms; factored at the first solve
  double negligible;      // an iterative solve may stop at an error of this norm; at first 0
  int repeats; // the rough solves that are to follow the first, if that is known before it
} rayl_solver;

// Assembles and factors. A singular form shows as a solution that is not finite or does not refine.
rayl_solver *rayl_solver_create(rayl_arena *arena, const rayl_form *form);

// Turns a load into the vector that balances it, to the relative `accuracy` or better. Its
// Dirichlet values are zero. For each constant of the null space one equation is left out, and one
// degree of freedom is zero.
rayl_status rayl_solver_invert(rayl_solver *solver, double accuracy, double complex *vector);

// Subtracts the multiple of `shape` that makes a scalar's equations in `load` add up to zero.
// A solve with a null space would otherwise turn their sum into a source at one place.
void rayl_load_make_compatible(const rayl_space *space, int scalar, const double complex *shape,
                               double complex *load);

// Iterative refinement. Corrects u, which holds the Dirichlet values, until the form of u equals
// the load to `tolerance` or to rounding. `*error` is the last correction over u. As the residual
// is computed afresh, it measures what rounding does to u, also near a resonance.
//
// With a `shape`, the form's action on a constant pressure is a multiple of that load, and the
// pressure of u is right up to a constant.
rayl_status rayl_solver_solve(rayl_solver *solver, const double complex *shape,
                              const double complex *load, double tolerance, double complex *u,
                              double *error);

// Every mode of the cavity without losses up to a frequency, to a few digits.
typedef struct rayl_lossless {
  const rayl_space *space; // complex, of the pressure
  double top;              // no mode below this omega is missing
  double error;            // of the frequencies, relative
  int count;
  const double *omegas; // rising, without the constant
  const int *orders;    // in a separable geometry, the Fourier mode or azimuthal order of each
} rayl_lossless;

rayl_status rayl_lossless_find(rayl_arena *arena, const rayl_problem *problem,
                               const rayl_geometry *geometry, double top,
                               const rayl_lossless **lossless);

// A real pressure, whose square has the integral 1.
double complex *rayl_lossless_shape(rayl_arena *arena, const rayl_lossless *lossless, int index);
