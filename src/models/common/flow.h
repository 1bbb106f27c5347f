// SPDX-License-Identifier: GPL-3.0-or-later
// The linear part of the full equations on a domain, which every model with resolved viscosity
// shares: its space, its form, and its solution in a cavity that keeps its mass.
#pragma once

#include "equations/equations.h"
#include "models/common/null_space.h"

const rayl_space *rayl_flow_space(rayl_arena *arena, const rayl_problem *problem,
                                  const rayl_domain *domain, const rayl_equations *equations,
                                  bool real, double pressure_unit);

// The scalars whose constant a steady flow leaves open: the pressure, unless the fluid can leave.
unsigned rayl_steady_null_space(const rayl_space *space);

// `rate` stands for d/dt: -i k omega for harmonic k, and 0 for steady flow, which has a null space.
rayl_form rayl_flow_form(rayl_arena *arena, const rayl_space *space,
                         const rayl_equations *equations, double complex rate);

// A form's solver, and for one with a null space the way to its mean condensation (mass.h).
typedef struct {
  const rayl_equations *equations;
  rayl_solver *solver;
  const double complex *uniform[RAYL_MAX_SCALARS]; // the load of 1, for a scalar in the null space

  // A unit of mean condensation is this constant pressure, and the flow that follows it. That flow
  // is NULL unless the pressure also enters the equation of another scalar.
  double complex pressure;
  const double complex *response;
} rayl_flow_solver;

rayl_status rayl_flow_solver_create(rayl_arena *arena, const rayl_equations *equations,
                                    const rayl_form *form, rayl_flow_solver *flow);

// As rayl_solver_solve. With a null space, u gets the mean condensation `mean`.
rayl_status rayl_flow_solve(const rayl_flow_solver *flow, const double complex *load,
                            double complex mean, double tolerance, double complex *u,
                            double *error);

// Takes a uniform source out of each equation that the null space makes add up to zero.
void rayl_flow_make_compatible(const rayl_flow_solver *flow, double complex *load);

// Adds to the mean condensation of u. Does nothing without a null space.
void rayl_flow_compress(const rayl_flow_solver *flow, double complex mean, double complex *u);

// Makes that mean zero, and the mean of any other scalar in the null space.
void rayl_flow_centre(const rayl_flow_solver *flow, double complex *u);

// The mean linear condensation of a vector.
double complex rayl_flow_condensation(const rayl_equations *equations, const rayl_space *space,
                                      const double complex *u);

// A size for each field of a flow.
typedef struct {
  double velocity;
  union {
    double pressure;
    double scalars[RAYL_MAX_SCALARS];
  };
} rayl_flow_sizes;

// The norms of the fields' degrees of freedom: the larger of those of u and of its correction f.
rayl_flow_sizes rayl_flow_sizes_of(const rayl_space *space, const double complex *u,
                                   const double complex *f);

// Writes the sizes out, one for each degree of freedom, as Newton's method takes them.
void rayl_flow_sizes_spread(const rayl_space *space, rayl_flow_sizes sizes, double *scales);
