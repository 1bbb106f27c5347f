// SPDX-License-Identifier: GPL-3.0-or-later
// A system of equations in weak form, as the generator derives it from gen/equations/. For every
// test function that has no Dirichlet values,
//   integral of [linear terms + sum over a of N(u)[a] times its quantity a] = integral of the
//   drive.
#pragma once

#include "case/problem.h"
#include "equations/products.h"

// The unknown that stands for the temperature in a fluid with thermal losses. It is scalar 1.
enum { RAYL_THETA = RAYL_SCALAR(1) };

// `factor` times a quantity of the test function times d/dt, to that power, of one of the unknown.
typedef struct {
  rayl_quantity test, trial;
  int time_derivatives; // 0 or 1
  double factor;
} rayl_linear_term;

// How far a property of the fluid is from its value at rest: a combination of the scalars, plus
// products of their values.
typedef struct {
  double linear[RAYL_MAX_SCALARS];
  const rayl_products *products; // writes out[RAYL_P]; NULL if there are none
  // Their part of second order is the sum of quadratic[s][t] u_s u_t, which is symmetric.
  double quadratic[RAYL_MAX_SCALARS][RAYL_MAX_SCALARS];
} rayl_observable;

typedef struct {
  const rayl_fluid *fluid;
  int dimension;
  // Scalar 0 tests the conservation of mass. In a sound wave, any other is as large as that one.
  rayl_unknowns unknowns;
  bool strain; // a term has the strain

  int count;
  const rayl_linear_term *linear;
  const rayl_products *products;    // without time derivatives
  const rayl_products *on_openings; // and membranes: from the values there, against w . n

  // A force loads the velocity as it is. Heat loads this quantity, times this factor.
  rayl_quantity heated;
  double heating; // 0 unless the case has heat

  // For rayl_space_plan. All other conditions are natural; boundaries.h has their terms.
  unsigned dirichlet[RAYL_WALL_KINDS];

  rayl_observable pressure;    // as results give it: in Pa, if the fluid is in SI units
  rayl_observable temperature; // in kelvin; all zero if unknown
  rayl_observable mass; // c^2 (density / that at rest - 1); a sealed cavity keeps its integral

  // With thermal losses only, and to second order. To first order they are theta - p, p and theta.
  rayl_observable entropy;   // over the coefficient of expansion
  rayl_observable enthalpy;  // the integral of dP / density at the entropy of rest
  rayl_observable kirchhoff; // the integral of k dT, whose gradient is the flow of heat
} rayl_equations;

// The full equations of a problem's fluid, for vectors of `dimension` components.
const rayl_equations *rayl_full_equations(rayl_arena *arena, const rayl_problem *problem,
                                          int dimension);

// Steady incompressible flow, for the streaming of the effective models:
//   -nu laplace v + curl v x v + grad q = force,    div v = 0.
const rayl_equations *rayl_streaming_equations(rayl_arena *arena, const rayl_fluid *fluid,
                                               int dimension);

// The linear terms as `equations->count` terms of a form: those with d/dt times `rate`, and the
// others times `stiffness`. Harmonic k has the rate -i k omega and the stiffness 1.
rayl_term *rayl_equations_terms(rayl_arena *arena, const rayl_equations *equations,
                                double complex rate, double stiffness);

// rayl_space_plan.dirichlet for the walls of a case.
const unsigned *rayl_equations_dirichlet(rayl_arena *arena, const rayl_equations *equations,
                                         const rayl_case *definition);
